/* The input steers the choice of layout, options and faults; every kernel must pass the trial. */
#include <stdio.h>
#include <stdlib.h>

#include "records/plan/trial.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    static struct trial trial;
    struct choices choices = {.random = {size}, .script = data, .script_size = size};
    trial_choose(&trial, &choices, false);
    for (size_t i = 0; xlat_kernel_list(i); i++) {
        xlat_status status;
        const char *difference = trial_run(&trial, xlat_kernel_find(xlat_kernel_list(i)), &status);
        if (difference) {
            (void)fprintf(stderr, "%s: %s differs\n", xlat_kernel_list(i), difference);
            abort();
        }
    }
    return 0;
}
