/* Loads a textured rig and its first page, and draws a frame. Valid as C and as C++. */
#include <limber/formats.h>
#include <limber/limber.h>

#include <stdio.h>

int main(int argc, char **argv) {
    if (argc != 2) {
        fprintf(stderr, "usage: use_formats RIG\n");
        return 2;
    }
    limber_error error;
    limber_image image;
    limber_rig *rig = limber_load(argv[1], NULL, &error);
    limber_instance *instance = rig ? limber_instance_create(rig, NULL, &error) : NULL;
    if (!instance ||
        limber_load_page(argv[1], limber_rig_page(rig, 0), NULL, &image, &error) != LIMBER_OK) {
        fprintf(stderr, "%s\n", error.message);
        return 1;
    }
    limber_draw_list *list = limber_draw_list_create(NULL);
    limber_play(instance, 0, 0, NULL);
    limber_update(instance, 0.5);
    const bool drawn = list && limber_draw_list_add(list, instance) == LIMBER_OK &&
                       limber_draw_list_data(list).index_count > 0 && image.width > 0;

    limber_draw_list_destroy(list);
    limber_image_free(&image);
    limber_instance_destroy(instance);
    limber_rig_destroy(rig);
    return drawn ? 0 : 1;
}
