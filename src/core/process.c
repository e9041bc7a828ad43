#include <npn/process.h>

#include "core/system.h"

uint64_t npn_process_memory(void)
{
    const uint64_t physical = npn_physical_memory(), limit = npn_mapping_limit();

    return physical < limit ? physical : limit;
}

size_t npn_process_cores(void)
{
    return npn_core_count();
}
