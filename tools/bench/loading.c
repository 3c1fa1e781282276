#include "bench/loading.h"

#include "bench/race.h"

#include <cjson/cJSON.h>
#include <stdlib.h>
#include <sys/stat.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

typedef struct source {
    const char *path;
    limber_load_options options;
    bool parsed;
} source;

static void ignore_warning(void *user, const limber_error *warning) {
    (void)user;
    (void)warning; /* printed when the rig was opened */
}

static void run_load(void *user) {
    const source *file = user;
    limber_rig_destroy(limber_load(file->path, &file->options, NULL));
}

static void run_parse(void *user) {
    source *file = user;
    struct stat info;
    FILE *stream = stat(file->path, &info) == 0 ? fopen(file->path, "rb") : NULL;
    if (!stream) {
        return;
    }
    char *text = malloc((size_t)info.st_size + 1);
    cJSON *tree =
        text ? cJSON_ParseWithLength(text, fread(text, 1, (size_t)info.st_size, stream)) : NULL;
    file->parsed = tree != NULL;
    cJSON_Delete(tree);
    free(text);
    (void)fclose(stream);
}

/* glibc gives freed memory back to the system or keeps it, by the accident of what lies on top of
 * the heap. The contestant that gets fresh pages would be timing the kernel, so both keep theirs.
 */
static void keep_heap(void) {
#ifdef __GLIBC__
    mallopt(M_TRIM_THRESHOLD, 1 << 30);
    mallopt(M_MMAP_THRESHOLD, 32 << 20);
#endif
}

/* An allocator that keeps each block's size in front of it, and the total in use. */
typedef union header {
    size_t size;
    max_align_t alignment;
} header;

static void *counted_allocate(void *user, size_t size) {
    header *block = malloc(sizeof *block + size);
    if (!block) {
        return NULL;
    }
    block->size = size;
    *(size_t *)user += size;
    return block + 1;
}

static void counted_release(void *user, void *memory) {
    header *block = (header *)memory - 1;
    *(size_t *)user -= block->size;
    free(block);
}

static bool count_bytes(const limber_rig_def *def, bench_loading_costs *costs) {
    size_t in_use = 0;
    const limber_rig_options options = {.allocator = {counted_allocate, counted_release, &in_use}};
    limber_rig *rig = limber_rig_create(def, &options, NULL);
    costs->rig_bytes = in_use;
    limber_instance *instance = limber_instance_create(rig, NULL, NULL);
    costs->instance_bytes = in_use - costs->rig_bytes;
    const bool counted = instance != NULL;
    limber_instance_destroy(instance);
    limber_rig_destroy(rig);
    return counted;
}

cli_status bench_measure_loading(const cli_rig *rig, const cli_rig_options *options, double seconds,
                                 bench_loading_costs *costs) {
    source file = {.path = rig->path,
                   .options = {.rig = {.kernel = options->kernel},
                               .atlas = options->atlas,
                               .armature = options->armature,
                               .warn = ignore_warning}};
    bench_contestant contestants[] = {{run_load, &file, 0}, {run_parse, &file, 0}};
    keep_heap();
    bench_race(contestants, CLI_COUNT(contestants), seconds);
    costs->load = contestants[0].best;
    costs->parse = file.parsed ? contestants[1].best : 0;
    return count_bytes(&rig->document->def, costs) ? CLI_OK : cli_out_of_memory();
}
