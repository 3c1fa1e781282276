/* Draws instances of one rig with OpenGL ES 3.0. Vertices go to the GPU once; a frame sends bones.
 */
#ifndef SKINNER_H
#define SKINNER_H

#include <GLES3/gl3.h>
#include <limber/limber.h>

/* An attachment on the GPU, uploaded when it is first shown. */
typedef struct gpu_mesh {
    GLuint vertex_array, influences;
    GLuint buffers[3];      /* runs of influences, uvs, triangles */
    const limber_vec2 *uvs; /* those in the buffer; a sequence changes them */
} gpu_mesh;

typedef struct skinner {
    const limber_rig *rig;
    GLuint program, palette_texture;
    struct {
        GLint dlb, to_clip, textured, color, dark;
    } uniforms;
    GLuint *pages;
    gpu_mesh *meshes; /* by attachment */
    limber_palette_bone *palette;
    limber_part *parts;
} skinner;

/* Needs a current context. On failure SDL_GetError says why. Call skinner_close either way. */
bool skinner_open(skinner *self, const limber_rig *rig, const char *rig_path);
void skinner_close(skinner *self);

/* `to_clip` takes rig space to clip space, so it includes the placement. Fails on a part that has
 * deform keys: draw such rigs from a draw list. */
bool skinner_draw(skinner *self, const limber_instance *instance, limber_affine to_clip);

/* The steps of skinner_draw, for transform feedback. The first sends the bones, fills `parts` and
 * returns their number; the second makes one ready to draw. */
int32_t skinner_begin(skinner *self, const limber_instance *instance, limber_affine to_clip);
bool skinner_bind(skinner *self, const limber_part *part);

#endif
