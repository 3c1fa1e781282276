#include "skinner.h"

#include "common/pages.h"
#include "shaders.h"

enum { PAGE_UNIT, PALETTE_UNIT, INFLUENCE_UNIT };
enum { RUN_BUFFER, UV_BUFFER, TRIANGLE_BUFFER };   /* the first two are attribute locations too */
enum { PALETTE_WIDTH = 3, INFLUENCE_WIDTH = 256 }; /* texels */

typedef struct influence_texel {
    float bone, x, y, weight;
} influence_texel;

static GLuint create_texture(GLenum unit, GLint filter) {
    GLuint texture = 0;
    glGenTextures(1, &texture);
    glActiveTexture(GL_TEXTURE0 + unit);
    glBindTexture(GL_TEXTURE_2D, texture);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, filter);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, filter);
    return texture;
}

static void bind_texture(GLenum unit, GLuint texture) {
    glActiveTexture(GL_TEXTURE0 + unit);
    glBindTexture(GL_TEXTURE_2D, texture);
}

static void attach_shader(GLuint program, GLenum stage, const char *source) {
    const GLuint shader = glCreateShader(stage);
    glShaderSource(shader, 1, &source, NULL);
    glCompileShader(shader);
    char log[1024] = "";
    glGetShaderInfoLog(shader, sizeof log, NULL, log);
    if (log[0]) {
        SDL_Log("%s", log);
    }
    glAttachShader(program, shader);
    glDeleteShader(shader);
}

static bool link_program(skinner *self) {
    const GLuint program = self->program = glCreateProgram();
    attach_shader(program, GL_VERTEX_SHADER, skin_vert);
    attach_shader(program, GL_FRAGMENT_SHADER, paint_frag);
    glTransformFeedbackVaryings(program, 1, &(const char *){"skinned"}, GL_INTERLEAVED_ATTRIBS);
    glLinkProgram(program);
    GLint linked = 0;
    glGetProgramiv(program, GL_LINK_STATUS, &linked);
    if (!linked) {
        SDL_SetError("the shaders did not link");
        return false;
    }
    glUseProgram(program);
    glUniform1i(glGetUniformLocation(program, "page"), PAGE_UNIT);
    glUniform1i(glGetUniformLocation(program, "palette"), PALETTE_UNIT);
    glUniform1i(glGetUniformLocation(program, "influences"), INFLUENCE_UNIT);
    self->uniforms.dlb = glGetUniformLocation(program, "dlb");
    self->uniforms.to_clip = glGetUniformLocation(program, "to_clip");
    self->uniforms.textured = glGetUniformLocation(program, "textured");
    self->uniforms.color = glGetUniformLocation(program, "color");
    self->uniforms.dark = glGetUniformLocation(program, "dark");
    return true;
}

static bool upload_pages(skinner *self, const char *rig_path) {
    for (int32_t i = 0; i < limber_rig_count(self->rig, LIMBER_PAGES); i++) {
        const limber_page *page = limber_rig_page(self->rig, i);
        limber_image image;
        if (!load_premultiplied(rig_path, page, &image)) {
            return false;
        }
        self->pages[i] = create_texture(PAGE_UNIT, page->nearest ? GL_NEAREST : GL_LINEAR);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S,
                        page->repeat_x ? GL_REPEAT : GL_CLAMP_TO_EDGE);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T,
                        page->repeat_y ? GL_REPEAT : GL_CLAMP_TO_EDGE);
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, image.width, image.height, 0, GL_RGBA,
                     GL_UNSIGNED_BYTE, image.pixels);
        limber_image_free(&image);
    }
    return true;
}

bool skinner_open(skinner *self, const limber_rig *rig, const char *rig_path) {
    const int32_t bone_count = limber_rig_count(rig, LIMBER_BONES);
    *self = (skinner){
        .rig = rig,
        .pages = SDL_calloc(limber_rig_count(rig, LIMBER_PAGES), sizeof *self->pages),
        .meshes = SDL_calloc(limber_rig_count(rig, LIMBER_ATTACHMENTS), sizeof *self->meshes),
        .palette = SDL_calloc(bone_count, sizeof *self->palette),
        .parts = SDL_calloc(limber_rig_count(rig, LIMBER_SLOTS), sizeof *self->parts),
    };
    if (!self->pages || !self->meshes || !self->palette || !self->parts) {
        SDL_OutOfMemory();
        return false;
    }
    self->palette_texture = create_texture(PALETTE_UNIT, GL_NEAREST);
    glTexStorage2D(GL_TEXTURE_2D, 1, GL_RGBA32F, PALETTE_WIDTH, bone_count);
    if (!link_program(self) || !upload_pages(self, rig_path)) {
        return false;
    }
    if (glGetError() != GL_NO_ERROR) {
        SDL_SetError("%s: too many bones, or too large a page, for this GPU", rig_path);
        return false;
    }
    return true;
}

void skinner_close(skinner *self) {
    for (int32_t i = 0; self->meshes && i < limber_rig_count(self->rig, LIMBER_ATTACHMENTS); i++) {
        glDeleteVertexArrays(1, &self->meshes[i].vertex_array);
        glDeleteBuffers(SDL_arraysize(self->meshes[i].buffers), self->meshes[i].buffers);
        glDeleteTextures(1, &self->meshes[i].influences);
    }
    if (self->pages) {
        glDeleteTextures(limber_rig_count(self->rig, LIMBER_PAGES), self->pages);
        glDeleteTextures(1, &self->palette_texture);
        glDeleteProgram(self->program);
    }
    SDL_free(self->pages);
    SDL_free(self->meshes);
    SDL_free(self->palette);
    SDL_free(self->parts);
}

/* Fills the bound texture and the bound buffer. A rigid vertex is one whole influence. */
static bool upload_influences(limber_vertices_def vertices, int32_t rigid_bone) {
    int32_t total = 0;
    int32_t(*runs)[2] = SDL_calloc(vertices.count, sizeof *runs);
    for (int32_t i = 0; runs && i < vertices.count; i++) {
        runs[i][0] = total;
        total += runs[i][1] = vertices.influences ? vertices.influence_counts[i] : 1;
    }
    const int32_t rows = total / INFLUENCE_WIDTH + 1;
    influence_texel *texels = runs ? SDL_calloc(rows, INFLUENCE_WIDTH * sizeof *texels) : NULL;
    const bool allocated = texels != NULL;
    if (allocated) {
        for (int32_t i = 0; i < total; i++) {
            const limber_influence from =
                vertices.influences ? vertices.influences[i]
                                    : (limber_influence){rigid_bone, vertices.positions[i], 1};
            texels[i] =
                (influence_texel){(float)from.bone, from.position.x, from.position.y, from.weight};
        }
        glTexImage2D(GL_TEXTURE_2D, 0, GL_RGBA32F, INFLUENCE_WIDTH, rows, 0, GL_RGBA, GL_FLOAT,
                     texels);
        glBufferData(GL_ARRAY_BUFFER, vertices.count * (GLsizeiptr)sizeof *runs, runs,
                     GL_STATIC_DRAW);
    } else {
        SDL_OutOfMemory();
    }
    SDL_free(texels);
    SDL_free(runs);
    return allocated;
}

static bool upload_mesh(gpu_mesh *mesh, const limber_rig *rig, const limber_part *part) {
    glGenVertexArrays(1, &mesh->vertex_array);
    glBindVertexArray(mesh->vertex_array);
    glGenBuffers(SDL_arraysize(mesh->buffers), mesh->buffers);
    glBindBuffer(GL_ELEMENT_ARRAY_BUFFER, mesh->buffers[TRIANGLE_BUFFER]);
    glBufferData(GL_ELEMENT_ARRAY_BUFFER, part->triangle_count * (GLsizeiptr)sizeof(int32_t[3]),
                 part->triangles, GL_STATIC_DRAW);
    glBindBuffer(GL_ARRAY_BUFFER, mesh->buffers[RUN_BUFFER]);
    glVertexAttribIPointer(RUN_BUFFER, 2, GL_INT, 0, NULL);
    glEnableVertexAttribArray(RUN_BUFFER);
    mesh->influences = create_texture(INFLUENCE_UNIT, GL_NEAREST);
    return upload_influences(limber_rig_vertices(rig, part->attachment), part->bone);
}

static void upload_uvs(gpu_mesh *mesh, const limber_part *part) {
    mesh->uvs = part->uvs;
    glBindBuffer(GL_ARRAY_BUFFER, mesh->buffers[UV_BUFFER]);
    glBufferData(GL_ARRAY_BUFFER, part->vertex_count * (GLsizeiptr)sizeof *part->uvs, part->uvs,
                 GL_STATIC_DRAW);
    glVertexAttribPointer(UV_BUFFER, 2, GL_FLOAT, GL_FALSE, 0, NULL);
    glEnableVertexAttribArray(UV_BUFFER);
}

static void set_material(const skinner *self, const limber_part *part) {
    static const GLenum factors[][2] = {
        [LIMBER_BLEND_NORMAL] = {GL_ONE, GL_ONE_MINUS_SRC_ALPHA},
        [LIMBER_BLEND_ADDITIVE] = {GL_ONE, GL_ONE},
        [LIMBER_BLEND_MULTIPLY] = {GL_DST_COLOR, GL_ONE_MINUS_SRC_ALPHA},
        [LIMBER_BLEND_SCREEN] = {GL_ONE, GL_ONE_MINUS_SRC_COLOR},
    };
    glBlendFuncSeparate(factors[part->blend][0], factors[part->blend][1], GL_ONE,
                        GL_ONE_MINUS_SRC_ALPHA);
    const limber_color dark = part->has_dark ? part->dark : (limber_color){0};
    glUniform3f(self->uniforms.dark, dark.r, dark.g, dark.b);
    glUniform4f(self->uniforms.color, part->color.r, part->color.g, part->color.b, part->color.a);
    glUniform1i(self->uniforms.textured, part->page != LIMBER_NONE);
    bind_texture(PAGE_UNIT, part->page == LIMBER_NONE ? 0 : self->pages[part->page]);
}

int32_t skinner_begin(skinner *self, const limber_instance *instance, limber_affine to_clip) {
    const float columns[] = {to_clip.a, to_clip.c, 0,         to_clip.b, to_clip.d,
                             0,         to_clip.x, to_clip.y, 1};
    glEnable(GL_BLEND);
    glUseProgram(self->program);
    glUniformMatrix3fv(self->uniforms.to_clip, 1, GL_FALSE, columns);

    limber_get_palette(instance, self->palette);
    bind_texture(PALETTE_UNIT, self->palette_texture);
    glTexSubImage2D(GL_TEXTURE_2D, 0, 0, 0, PALETTE_WIDTH,
                    limber_rig_count(self->rig, LIMBER_BONES), GL_RGBA, GL_FLOAT, self->palette);
    return limber_get_parts(instance, self->parts, limber_rig_count(self->rig, LIMBER_SLOTS));
}

bool skinner_bind(skinner *self, const limber_part *part) {
    gpu_mesh *mesh = &self->meshes[part->attachment];
    if (part->deformed) {
        SDL_SetError("a mesh has deform keys, which the shader does not apply");
        return false;
    }
    if (!mesh->vertex_array && !upload_mesh(mesh, self->rig, part)) {
        return false;
    }
    glBindVertexArray(mesh->vertex_array);
    if (mesh->uvs != part->uvs) {
        upload_uvs(mesh, part);
    }
    bind_texture(INFLUENCE_UNIT, mesh->influences);
    glUniform1f(self->uniforms.dlb, part->dlb);
    set_material(self, part);
    return true;
}

bool skinner_draw(skinner *self, const limber_instance *instance, limber_affine to_clip) {
    const int32_t count = skinner_begin(self, instance, to_clip);
    for (int32_t i = 0; i < count; i++) {
        if (!skinner_bind(self, &self->parts[i])) {
            return false;
        }
        glDrawElements(GL_TRIANGLES, 3 * self->parts[i].triangle_count, GL_UNSIGNED_INT, NULL);
    }
    return true;
}
