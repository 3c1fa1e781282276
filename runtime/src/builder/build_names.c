/* Copies every name and enters it in the rig's directory. */
#include "builder/builder.h"

static bool add_list(limber_builder *builder, limber_list list) {
    limber_rig *rig = builder->rig;
    const bool unique = list != LIMBER_ATTACHMENTS && list != LIMBER_PAGES;
    const char **names = rig->names[list] = limber_keep(builder, rig->counts[list], sizeof *names);
    bool ok = names != NULL;
    for (int32_t i = 0; ok && i < rig->counts[list]; i++) {
        limber_check_at(&builder->checker, list, i);
        names[i] = limber_def_name(builder->def, list, i);
        ok = limber_keep_text(builder, &names[i]);
        if (ok) {
            const int32_t first =
                limber_directory_add(&rig->directory, limber_list_scope(list), names[i], i);
            ok = limber_check_that(&builder->checker, first == i || !unique, "name",
                                   "the name is a duplicate of an earlier one");
        }
    }
    return ok;
}

bool limber_build_names(limber_builder *builder) {
    limber_rig *rig = builder->rig;
    /* An attachment is entered three times: in its list, as its slot's entry, and in its skin. */
    size_t name_count = 2 * (size_t)builder->def->attachment_count;
    for (limber_list list = LIMBER_BONES; list <= LIMBER_PAGES; list++) {
        rig->counts[list] = limber_def_count(builder->def, list);
        name_count += (size_t)rig->counts[list];
    }
    const size_t size = limber_directory_size(name_count);
    void *memory = limber_keep_zeroed(builder, size, 1);
    bool ok = memory != NULL;
    limber_directory_init(&rig->directory, memory, size);
    for (limber_list list = LIMBER_BONES; ok && list <= LIMBER_PAGES; list++) {
        ok = add_list(builder, list);
    }
    return ok;
}
