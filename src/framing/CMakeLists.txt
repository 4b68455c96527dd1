xlat_sources(form.c framer.c hint.c reader.c)
