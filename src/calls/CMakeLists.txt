xlat_sources(buffer_plan.c buffer_text.c cache.c definition_set.c definitions.c field_exit.c link.c
  module.c script.c search_buffer.c statement.c)
