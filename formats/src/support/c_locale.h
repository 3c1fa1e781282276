/* cJSON, strtod and printf take the decimal point from the locale, which belongs to the host. */
#ifndef LIMBER_SUPPORT_C_LOCALE_H
#define LIMBER_SUPPORT_C_LOCALE_H

#include <stdbool.h>

/* Calls `work` with this thread, and no other, in the "C" locale. False means out of memory. */
bool limber_in_c_locale(void (*work)(void *context), void *context);

#endif
