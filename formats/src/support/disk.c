#include "support/disk.h"

#include "support/file.h"

#include <errno.h>
#include <sys/stat.h>

static const char not_a_file[] = "it is a folder, a pipe or a device, not a file";

/* strerror need not be safe in threads, and its text depends on the locale. */
static const char *describe(int number) {
    switch (number) {
    case ENOENT:
    case ENOTDIR:
        return "there is no such file";
    case EACCES:
    case EPERM:
        return "permission is denied";
    case ENAMETOOLONG:
        return "its name is too long";
    case EMFILE:
    case ENFILE:
        return "too many files are open";
    default:
        return "the system would not open it";
    }
}

#ifdef _WIN32

#define WIN32_LEAN_AND_MEAN
#include <windows.h>

static bool widen(const char *path, wchar_t wide[LIMBER_FILE_PATH_SIZE]) {
    return MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, path, -1, wide,
                               LIMBER_FILE_PATH_SIZE) > 0;
}

static bool narrow(const wchar_t *wide, char *path, size_t size) {
    return WideCharToMultiByte(CP_UTF8, 0, wide, -1, path, (int)size, NULL, NULL) > 0;
}

FILE *limber_disk_open(const char *path, uint64_t *size, const char **cause) {
    wchar_t wide[LIMBER_FILE_PATH_SIZE];
    errno = ENOENT;
    FILE *stream = widen(path, wide) ? _wfopen(wide, L"rb") : NULL;
    if (!stream) {
        *cause = describe(errno);
        return NULL;
    }
    struct _stat64 status;
    if (_fstat64(_fileno(stream), &status) != 0 || (status.st_mode & _S_IFMT) != _S_IFREG) {
        *cause = not_a_file;
        fclose(stream);
        return NULL;
    }
    *size = (uint64_t)status.st_size;
    return stream;
}

void limber_disk_list(const char *folder, void (*found)(void *context, const char *name),
                      void *context) {
    char text[LIMBER_FILE_PATH_SIZE];
    wchar_t pattern[LIMBER_FILE_PATH_SIZE];
    if (snprintf(text, sizeof text, "%s/*", folder) >= (int)sizeof text || !widen(text, pattern)) {
        return;
    }
    WIN32_FIND_DATAW entry;
    HANDLE search = FindFirstFileW(pattern, &entry);
    if (search == INVALID_HANDLE_VALUE) {
        return;
    }
    do {
        if (narrow(entry.cFileName, text, sizeof text)) {
            found(context, text);
        }
    } while (FindNextFileW(search, &entry));
    FindClose(search);
}

bool limber_disk_current_folder(char *path, size_t size) {
    wchar_t wide[LIMBER_FILE_PATH_SIZE];
    const DWORD length = GetCurrentDirectoryW(LIMBER_FILE_PATH_SIZE, wide);
    return length > 0 && length < LIMBER_FILE_PATH_SIZE && narrow(wide, path, size);
}

#else

#include <dirent.h>
#include <fcntl.h>
#include <unistd.h>

FILE *limber_disk_open(const char *path, uint64_t *size, const char **cause) {
    struct stat status;
    if (stat(path, &status) == 0 && !S_ISREG(status.st_mode)) {
        *cause = not_a_file; /* merely opening a device can have effects */
        return NULL;
    }
    const int descriptor = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC | O_NOCTTY);
    if (descriptor < 0) {
        *cause = describe(errno);
        return NULL;
    }
    FILE *stream = fstat(descriptor, &status) == 0 ? fdopen(descriptor, "rb") : NULL;
    if (!stream) {
        *cause = describe(errno);
        close(descriptor);
        return NULL;
    }
    *size = (uint64_t)status.st_size;
    return stream;
}

void limber_disk_list(const char *folder, void (*found)(void *context, const char *name),
                      void *context) {
    DIR *entries = opendir(folder);
    if (!entries) {
        return;
    }
    for (const struct dirent *entry = readdir(entries); entry; entry = readdir(entries)) {
        found(context, entry->d_name);
    }
    closedir(entries);
}

bool limber_disk_current_folder(char *path, size_t size) {
    return getcwd(path, size) != NULL;
}

#endif
