#include "support/c_locale.h"

#include <locale.h>

#ifdef _WIN32

#include <stdio.h>

bool limber_in_c_locale(void (*work)(void *context), void *context) {
    const int mode = _configthreadlocale(_ENABLE_PER_THREAD_LOCALE);
    if (mode == -1) { /* an old C runtime, where a change would reach the host's other threads */
        work(context);
        return true;
    }
    char previous[256];
    snprintf(previous, sizeof previous, "%s", setlocale(LC_NUMERIC, NULL));
    setlocale(LC_NUMERIC, "C");
    work(context);
    setlocale(LC_NUMERIC, previous);
    _configthreadlocale(mode);
    return true;
}

#else

#ifdef __APPLE__
#include <xlocale.h>
#endif

bool limber_in_c_locale(void (*work)(void *context), void *context) {
    locale_t plain = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    if (!plain) {
        return false;
    }
    locale_t previous = uselocale(plain);
    work(context);
    uselocale(previous);
    freelocale(plain);
    return true;
}

#endif
