/* everything.json uses every key of the format, and is laid out as the writer lays it out. */
#include "helpers.h"
#include "native/properties.h"

#include <cjson/cJSON.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static limber_document *read_everything(fixture *f) {
    char *text = read_project_file("tests/formats/native/everything.json");
    fixture_add_text(f, "rig.json", text);
    free(text);
    limber_document *document = fixture_read(f, "rig.json");
    assert_int_equal(f->warning_count, 0);
    return document;
}

static void assert_floats(const void *actual, const float *expected, size_t count) {
    for (size_t i = 0; i < count; i++) {
        assert_near(((const float *)actual)[i], expected[i]);
    }
}

/* Compares floats that follow each other in a struct or an array. */
#define ASSERT_FLOATS(actual, ...)                                                                 \
    assert_floats(actual, (const float[]){__VA_ARGS__},                                            \
                  sizeof((const float[]){__VA_ARGS__}) / sizeof(float))
#define PI LIMBER_PI

static void it_is_written_back_byte_for_byte(void **state) {
    fixture *f = *state;
    limber_document *document = read_everything(f);
    char *text = write_to_text(&document->def);
    assert_string_equal(text, f->files[0].data);
    free(text);
    limber_document_destroy(document);
}

static void its_skeleton_has_the_values_it_states(void **state) {
    limber_document *document = read_everything(*state);
    const limber_rig_def *def = &document->def;
    assert_int_equal(def->bones[0].parent, 2);
    assert_int_equal(def->bones[0].inherit, LIMBER_INHERIT_DIRECTION);
    ASSERT_FLOATS(&def->bones[2].setup, 1, 2, PI / 2, 1.5f, -2, PI / 18, -PI / 9);
    ASSERT_FLOATS(&def->slots[0].color, 1, 128 / 255.f, 0, 64 / 255.f);
    assert_true(def->slots[0].has_dark && def->slots[0].blend == LIMBER_BLEND_SCREEN);
    assert_int_equal(def->attachments[def->slots[5].group].kind, LIMBER_ATTACHMENT_GROUP);
    ASSERT_FLOATS(&def->attachments[0].frames->uv_map, 0.5f, 0, 0, 0.25f, 0.125f, 0.75f);
    const limber_attachment_def *linked = &def->attachments[1];
    assert_true(linked->skin == 0 && linked->geometry_from == 0 && linked->frames->page == 1);
    ASSERT_FLOATS(&def->attachments[2].vertices.influences[1].position, 3, 4, 0.501f);
    assert_null(def->attachments[2].vertices.positions);
    limber_document_destroy(document);
}

static void its_constraints_have_the_values_it_states(void **state) {
    limber_document *document = read_everything(*state);
    const limber_constraint_def *constraints = document->def.constraints;
    assert_true(constraints[0].ik.girth == LIMBER_GIRTH_VOLUME && !constraints[0].ik.bend_positive);
    const limber_transform_def *transform = &constraints[2].transform;
    ASSERT_FLOATS(transform->offsets, PI / 4, 1, 2, 3, 4, -PI / 4);
    ASSERT_FLOATS(transform->mixes, 0.1f, 0.2f, 0.3f, 0.4f, 0.5f, 0.6f);
    ASSERT_FLOATS(&transform->mappings[0].from_offset, 5, PI / 2, PI / 90, PI);
    ASSERT_FLOATS(&transform->mappings[1].from_offset, PI, 0, 180 / PI, 0);
    ASSERT_FLOATS(&constraints[3].path, 7, 0.5f, PI / 6, 0.7f, 0.8f, 0.9f);
    assert_int_equal(constraints[3].path.spacing_mode, LIMBER_SPACING_PROPORTIONAL);
    ASSERT_FLOATS(&constraints[4].physics, 0.1f, 0.2f, 0.3f, 0.4f, 0.5f, 0.6f, 70, 0.8f, 9, 10, 11,
                  0.12f, 1300, 140, 150);
    ASSERT_FLOATS(&constraints[5].slider.from, PI / 2, 0.125f, 1.8f / PI);
    assert_int_equal(document->def.solver.recovery, LIMBER_RECOVERY_PROJECTED_BY_MODE);
    limber_document_destroy(document);
}

static const limber_timeline_def *find(const limber_document *document, limber_property property) {
    const limber_animation_def *animation = document->def.animations;
    for (int32_t i = 0; i < animation->timeline_count; i++) {
        if (animation->timelines[i].property == property) {
            return &animation->timelines[i];
        }
    }
    fail_msg("no timeline has the property %d", property);
    return animation->timelines;
}

static void its_keys_have_the_values_it_states(void **state) {
    limber_document *document = read_everything(*state);
    for (int property = 0; property <= LIMBER_PROPERTY_EVENT; property++) {
        assert_true(find(document, property)->key_count > 0);
    }
    const limber_key *rotate = find(document, LIMBER_PROPERTY_ROTATE)->keys;
    ASSERT_FLOATS(rotate[0].curve_values, 0.25f, PI / 2, 0.75f, PI);
    ASSERT_FLOATS(rotate[1].values, 4 * PI);
    const limber_key *motion = find(document, LIMBER_PROPERTY_MOTION_SLERP)->keys;
    ASSERT_FLOATS(motion->values, 1, 2, PI / 2);
    ASSERT_FLOATS(motion->curve_values, 0.25f, 0.5f, 0.75f, 1);
    ASSERT_FLOATS(find(document, LIMBER_PROPERTY_TRANSLATE)->keys->curve_values, 0.42f, 0, 1, 1);
    assert_true(find(document, LIMBER_PROPERTY_TRANSLATE)->loop_tail);
    assert_int_equal(find(document, LIMBER_PROPERTY_SHEAR)->keys->curve, LIMBER_CURVE_TABLE);
    ASSERT_FLOATS(find(document, LIMBER_PROPERTY_INHERIT)->keys->values, LIMBER_INHERIT_ANGLE);
    const limber_deform_key *deform = &find(document, LIMBER_PROPERTY_DEFORM)->keys[1].deform;
    assert_true(deform->start == 1 && deform->count == 3 && deform->offsets[2] == 7);
    assert_int_equal(find(document, LIMBER_PROPERTY_SEQUENCE)->keys->sequence.mode,
                     LIMBER_SEQUENCE_PINGPONG);
    const limber_cue *cue = find(document, LIMBER_PROPERTY_EVENT)->keys->event;
    assert_string_equal(cue->text, "left \"foot\"");
    ASSERT_FLOATS(&cue->number, 1.5f, 0.5f, -1);
    limber_document_destroy(document);
}

static void each_failed_allocation_is_reported_and_leaks_nothing(void **state) {
    limber_document_destroy(read_everything(*state));
    fixture_fail_each_allocation(*state, "rig.json");
}

static void cut_short_at_any_byte_it_is_refused(void **state) {
    limber_document_destroy(read_everything(*state));
    /* All but the cut that takes only the final newline. */
    assert_int_equal(fixture_truncate_at_each_byte(*state, "rig.json", "rig.json"), 1);
}

static void load_with_each_stand_in(fixture *f, cJSON *root, cJSON *value) {
    static const char *const stand_ins[] = {"null", "-1", "\"?\"", "[]", "[[]]", "{\"?\": 1}"};
    const cJSON original = *value;
    /* A number, which most values are, is read by the same few lines everywhere. */
    const size_t count = cJSON_IsNumber(value) ? 0 : sizeof stand_ins / sizeof *stand_ins;
    for (size_t i = 0; i < count; i++) {
        *value = (cJSON){.next = original.next,
                         .string = original.string,
                         .type = cJSON_Raw,
                         .valuestring = (char *)stand_ins[i]};
        char *text = cJSON_PrintUnformatted(root);
        fixture_add_text(f, "rig.json", text);
        free(text);
        limber_rig *rig = limber_load("rig.json", &f->options, &f->error);
        assert_true(rig || f->error.message[0]);
        limber_rig_destroy(rig);
    }
    *value = original;
    for (cJSON *child = value->child; child; child = child->next) {
        load_with_each_stand_in(f, root, child);
    }
}

static void any_value_of_another_type_gives_a_rig_or_a_message(void **state) {
    fixture *f = *state;
    limber_document_destroy(read_everything(f));
    cJSON *root = cJSON_Parse(f->files[0].data);
    load_with_each_stand_in(f, root, root);
    cJSON_Delete(root);
}

/* ---- The manual and the schema keep up with the tables ---- */

typedef struct references {
    char *manual, *schema;
} references;

static void assert_described(const references *texts, const char *word) {
    char quoted[64], coded[64];
    snprintf(quoted, sizeof quoted, "\"%s\"", word);
    snprintf(coded, sizeof coded, "`%s`", word);
    if (!strstr(texts->schema, quoted) || !strstr(texts->manual, coded)) {
        fail_msg("the schema or the manual lacks %s", quoted);
    }
}

static void assert_shape_described(const references *texts, const native_shape *shape) {
    for (int i = 0; i < NATIVE_MAX_TABLES && shape->tables[i]; i++) {
        for (const native_field *field = shape->tables[i]; field->key; field++) {
            assert_described(texts, field->key);
            for (const char *const *choice = field->choices; choice && *choice; choice++) {
                assert_described(texts, *choice);
            }
        }
    }
}

static void every_key_is_in_the_manual_and_the_schema(void **state) {
    const references texts = {read_project_file("docs/rig-format.md"),
                              read_project_file("formats/schema/rig.schema.json")};
    const native_shape *const shapes[] = {&limber_native_root,      &limber_native_solver,
                                          &limber_native_page,      &limber_native_bone,
                                          &limber_native_slot,      &limber_native_skin,
                                          &limber_native_mapping,   &limber_native_cue,
                                          &limber_native_animation, NULL};
    for (const native_shape *const *shape = shapes; *shape; shape++) {
        assert_shape_described(&texts, *shape);
    }
    for (int kind = 0; kind < NATIVE_ATTACHMENT_KINDS; kind++) {
        assert_shape_described(&texts, &limber_native_attachments[kind].shape);
    }
    for (int kind = 0; limber_native_constraint_types[kind]; kind++) {
        assert_shape_described(&texts, &limber_native_constraints[kind]);
    }
    for (int property = 0; property < NATIVE_PROPERTY_COUNT; property++) {
        assert_described(&texts, limber_native_properties[property].key);
        assert_shape_described(&texts, limber_native_key_shape(property));
    }
    free(texts.manual);
    free(texts.schema);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        fixture_test(it_is_written_back_byte_for_byte),
        fixture_test(its_skeleton_has_the_values_it_states),
        fixture_test(its_constraints_have_the_values_it_states),
        fixture_test(its_keys_have_the_values_it_states),
        fixture_test(each_failed_allocation_is_reported_and_leaks_nothing),
        fixture_test(cut_short_at_any_byte_it_is_refused),
        fixture_test(any_value_of_another_type_gives_a_rig_or_a_message),
        fixture_test(every_key_is_in_the_manual_and_the_schema),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
