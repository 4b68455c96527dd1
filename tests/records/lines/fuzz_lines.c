/* Any bytes as a text data set: the result does not depend on any cut, or on who converts it. */
#include <stdlib.h>

#include "ways.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size <= TASK_CHOICES)
        return 0;
    const struct task task = choose_task(data);
    const uint8_t steps = data[TASK_CHOICES];
    data += TASK_CHOICES + 1;
    size -= TASK_CHOICES + 1;
    const struct way way = {1 + steps % 16U, 1 + steps / 32U, steps & 16};
    const struct result whole = run_task(&task, (struct way){0}, data, size);
    const struct result pieces = run_task(&task, way, data, size);
    if (!are_alike(&whole, &pieces))
        abort();
    free(whole.bytes);
    free(pieces.bytes);
    return 0;
}
