/* Setting up an export and running it, with guard pages behind its input and output. */
#ifndef XLAT_TESTS_EXPORTING_H
#define XLAT_TESTS_EXPORTING_H

#include <xlat/export.h>
#include <xlat/layouts.h>
#include <xlat/recoder.h>

struct exporting {
    const xlat_layout *layout;
    const char *page;
    xlat_plan_options plan; /* the recoder adds what follows from the page */
    xlat_framer_options framings;
    xlat_export_options options;
    xlat_field_converter hook;
    size_t
        step; /* input and space grow by this whenever they are too little; 0 gives all at once */
};

struct exported {
    char *text; /* for free(); a NUL follows it */
    size_t size;
    xlat_error error;
    xlat_record_context context;
};

struct exported run_export(const struct exporting *exporting, const void *input, size_t size);

/* Null if it is refused. */
xlat_layout *layout_of_text(const char *text, xlat_layout_options options);

#endif
