#include "cli/output.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MAX_UNFINISHED = 512, MAX_NAME_ATTEMPTS = 1000 };

/* The temporary files that an interrupt should remove. */
static _Atomic(const char *) unfinished[MAX_UNFINISHED];

static void replace_unfinished(const char *from, const char *to) {
    for (int32_t i = 0; i < MAX_UNFINISHED; i++) {
        const char *expected = from;
        if (atomic_compare_exchange_strong(&unfinished[i], &expected, to)) {
            return;
        }
    }
}

static void remove_unfinished(int signal_number) {
    for (int32_t i = 0; i < MAX_UNFINISHED; i++) {
        const char *path = unfinished[i];
        if (path) {
            unlink(path);
        }
    }
    raise(signal_number);
}

void cli_output_handle_signals(void) {
    static const int interrupts[] = {SIGINT, SIGTERM, SIGHUP};
    for (int32_t i = 0; i < CLI_COUNT(interrupts); i++) {
        struct sigaction action;
        /* One that is ignored, as under nohup, stays ignored. */
        if (sigaction(interrupts[i], NULL, &action) == 0 && action.sa_handler != SIG_IGN) {
            action.sa_handler = remove_unfinished;
            action.sa_flags = SA_RESETHAND;
            sigaction(interrupts[i], &action, NULL);
        }
    }
    signal(SIGXFSZ, SIG_IGN);
    signal(SIGPIPE, SIG_IGN);
}

static cli_status fail_to_write(const char *name) {
    if (errno == EPIPE) {
        return CLI_CANNOT_WRITE; /* the reader, such as `head`, has had enough or said why */
    }
    return cli_fail(CLI_CANNOT_WRITE, "cannot write %s: %s", name, strerror(errno ? errno : EIO));
}

cli_status cli_path_format(cli_path *path, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(path->text, sizeof path->text, format, arguments);
    va_end(arguments);
    if (length < 0 || length >= CLI_PATH_SIZE) {
        return cli_fail(CLI_CANNOT_WRITE, "the path %.60s... is too long", path->text);
    }
    return CLI_OK;
}

bool cli_has_extension(const char *path, const char *extension) {
    const size_t length = strlen(path), tail = strlen(extension);
    return length >= tail && strcasecmp(path + length - tail, extension) == 0;
}

bool cli_same_file(const char *first, const char *second) {
    struct stat a, b;
    return stat(first, &a) == 0 && stat(second, &b) == 0 && a.st_dev == b.st_dev &&
           a.st_ino == b.st_ino;
}

/* Makes each folder that a slash in the path ends. */
static cli_status make_parents(cli_path path) {
    for (char *slash = strchr(path.text, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        /* "new/../rig.json" names no file until "new" is made, so it passes any check on inputs. */
        const bool backs_out = strncmp(slash + 1, "../", 3) == 0 || strstr(slash + 1, "/../");
        if (path.text[0] && backs_out && access(path.text, F_OK) != 0) {
            return cli_fail(CLI_CANNOT_WRITE, "\"..\" follows %s, which does not exist", path.text);
        }
        struct stat info;
        if (path.text[0] && mkdir(path.text, 0777) != 0) {
            const int reason = errno == EEXIST ? ENOTDIR : errno;
            if (stat(path.text, &info) != 0 || !S_ISDIR(info.st_mode)) {
                return cli_fail(CLI_CANNOT_WRITE, "cannot make the folder %s: %s", path.text,
                                strerror(reason));
            }
        }
        *slash = '/';
    }
    return CLI_OK;
}

cli_status cli_make_folders(const char *path) {
    cli_path inside;
    const cli_status status = cli_path_format(&inside, "%s/", path);
    return status == CLI_OK ? make_parents(inside) : status;
}

/* O_EXCL keeps threads apart, and machines that share the folder and happen to share a pid. */
static cli_status open_temporary(cli_output *output) {
    const char *path = output->path.text, *slash = strrchr(path, '/');
    const int folder_length = slash ? (int)(slash - path) + 1 : 0;
    int file = -1;
    for (int attempt = 0; file < 0; attempt++) {
        if (cli_path_format(&output->temporary, "%.*s.limber-%ld-%d.tmp", folder_length, path,
                            (long)getpid(), attempt) != CLI_OK) {
            return CLI_CANNOT_WRITE;
        }
        file = open(output->temporary.text, O_WRONLY | O_CREAT | O_EXCL, 0666);
        if (file < 0 && (errno != EEXIST || attempt == MAX_NAME_ATTEMPTS)) {
            return fail_to_write(path);
        }
    }
    output->stream = fdopen(file, "wb");
    if (!output->stream) {
        close(file);
        unlink(output->temporary.text);
        return cli_fail(CLI_CANNOT_WRITE, "cannot write %s: out of memory", path);
    }
    replace_unfinished(NULL, output->temporary.text);
    return CLI_OK;
}

cli_status cli_output_open(cli_output *output, const char *path) {
    output->stream = NULL;
    output->temporary.text[0] = '\0';
    if (strcmp(path, "-") == 0) {
        output->stream = stdout;
        return cli_path_format(&output->path, "standard output");
    }
    /* Renaming would replace a link or a device, where the user means to write through it. */
    char *target = realpath(path, NULL);
    cli_status status = cli_path_format(&output->path, "%s", target ? target : path);
    free(target);
    struct stat info;
    if (status == CLI_OK && stat(path, &info) == 0 && !S_ISREG(info.st_mode)) {
        output->stream = fopen(path, "wb");
        return output->stream ? CLI_OK : fail_to_write(path);
    }
    if (status == CLI_OK) {
        status = make_parents(output->path);
    }
    return status == CLI_OK ? open_temporary(output) : status;
}

cli_status cli_flush(FILE *stream, const char *name) {
    return fflush(stream) == 0 && !ferror(stream) ? CLI_OK : fail_to_write(name);
}

cli_status cli_output_close(cli_output *output, cli_status status) {
    const char *path = output->path.text, *temporary = output->temporary.text;
    if (status == CLI_OK) {
        status = cli_flush(output->stream, path);
    }
    if (output->stream != stdout && fclose(output->stream) != 0 && status == CLI_OK) {
        status = fail_to_write(path);
    }
    output->stream = NULL;
    if (!temporary[0]) {
        return status;
    }
    if (status == CLI_OK && rename(temporary, path) != 0) {
        status = fail_to_write(path);
    }
    if (status != CLI_OK) {
        unlink(temporary);
    }
    replace_unfinished(temporary, NULL);
    return status;
}

cli_status cli_write_file(const char *path, const void *data, size_t size) {
    cli_output output;
    const cli_status status = cli_output_open(&output, path);
    if (status != CLI_OK) {
        return status;
    }
    fwrite(data, 1, size, output.stream);
    return cli_output_close(&output, CLI_OK);
}

void cli_warn_of_leftovers(const char *next) {
    if (access(next, F_OK) == 0) {
        cli_warn("%s and any after it are left from a longer sequence", next);
    }
}
