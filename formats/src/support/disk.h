/* The operating system's files, by UTF-8 paths. Only file.c uses this: the rest go through it. */
#ifndef LIMBER_SUPPORT_DISK_H
#define LIMBER_SUPPORT_DISK_H

#include <limber/base.h>
#include <stdio.h>

/* Opens a regular file and gives its size; never waits on a pipe or a device. Otherwise it returns
 * NULL, with the reason in `cause`. */
FILE *limber_disk_open(const char *path, uint64_t *size, const char **cause);

void limber_disk_list(const char *folder, void (*found)(void *context, const char *name),
                      void *context);

bool limber_disk_current_folder(char *path, size_t size);

#endif
