xlat_sources(batch.c create.c form.c framer.c hint.c reader.c)
