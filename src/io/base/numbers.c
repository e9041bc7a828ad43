#include "io/base/numbers.h"

#include "io/base/system/system.h"

#include <float.h>
#include <stdio.h>
#include <stdlib.h>

size_t npn_print_list(char *buffer, size_t size, const char *format, va_list arguments)
{
    const npn_host_locale host = npn_enter_c_locale();
    const int length = vsnprintf(buffer, size, format, arguments);
    npn_return_to_locale(host);
    return length > 0 ? (size_t)length : 0;
}

size_t npn_print(char *buffer, size_t size, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const size_t length = npn_print_list(buffer, size, format, arguments);
    va_end(arguments);
    return length;
}

double npn_read_number(const char *text, char **end)
{
    const npn_host_locale host = npn_enter_c_locale();
    const double value = strtod(text, end);
    npn_return_to_locale(host);
    return value;
}

npn_numeral npn_exact_numeral(double value)
{
    npn_numeral numeral;
    for (int digits = DBL_DIG; digits <= DBL_DECIMAL_DIG; digits++) {
        npn_print(numeral.text, sizeof numeral.text, "%.*g", digits, value);
        if (npn_read_number(numeral.text, NULL) == value)
            break;
    }
    return numeral;
}
