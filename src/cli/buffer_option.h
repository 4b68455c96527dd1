/* The value of --format or --search: the buffer itself, or @FILE. Both return an exit status. */
#ifndef XLAT_CLI_BUFFER_OPTION_H
#define XLAT_CLI_BUFFER_OPTION_H

#include "base/text_file.h"

/* Reports what went wrong. After success, the text is for free(). */
int buffer_option_read(struct text_file *buffer, const char *value);

/* Reports a fault that the library found in that text. */
int buffer_option_report(const char *value, const xlat_error *error);

#endif
