xlat_sources(encoding.c prepare.c stream.c)
