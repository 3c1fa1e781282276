#include "json_edits.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { ANY_TYPE = 0xFF, MAX_REPEATS = 40 };

typedef struct place {
    cJSON *parent, *node;
} place;

/* One of the nodes that fit, each as likely as the others, by reservoir sampling. */
typedef struct search {
    int types;       /* cJSON's type bits */
    const char *key; /* NULL for any */
    dice *dice;
    int seen;
    place found;
} search;

static void visit(search *s, cJSON *parent) {
    for (cJSON *node = parent->child; node; node = node->next) {
        const bool named = !s->key || (node->string && strcmp(node->string, s->key) == 0);
        if ((node->type & s->types) && named && dice_one_in(s->dice, ++s->seen)) {
            s->found = (place){parent, node};
        }
        visit(s, node);
    }
}

static place find(cJSON *tree, int types, const char *key, dice *d) {
    search s = {.types = types, .key = key, .dice = d};
    visit(&s, tree);
    return s.found;
}

/* Puts `value`, which may be NULL, where the node is. */
static void replace(place at, cJSON *value) {
    if (value) {
        cJSON_free(value->string);
        value->string = at.node->string;
        at.node->string = NULL;
        cJSON_ReplaceItemViaPointer(at.parent, at.node, value);
    }
}

static double edited_number(double old, dice *d) {
    static const double usual[] = {0, 0, 0, 1, 1, -1, 2, 3, 0.5, 90, 180, -180, 360, 1000};
    static const double extreme[] = {1e9,   1e9,   -1e9,  1e6,   1e-4,  1e-5,  1e-9,    1e-19,
                                     1e-23, 1e-38, 1e-45, 32767, 32768, 65536, 16777217};
    double number = DICE_PICK(d, usual);
    switch (dice_below(d, 8)) {
    case 0:
        return old + (dice_one_in(d, 2) ? 1 : -1);
    case 1:
        return -old;
    case 2:
        return nextafterf((float)old, (float)number);
    case 3:
    case 4:
        return number;
    default:
        number = DICE_PICK(d, extreme);
        return dice_one_in(d, 50) ? number * 1e30 : number;
    }
}

static void set_number(cJSON *node, double number) {
    cJSON_SetNumberHelper(node, number);
}

/* ---- The edits ---- */

static void change_number(cJSON *tree, cJSON *donor, dice *d) {
    const place at = find(tree, cJSON_Number, NULL, d);
    if (at.node) {
        set_number(at.node, edited_number(at.node->valuedouble, d));
    }
}

static void set_numbers(cJSON *parent, const char *key, double number) {
    for (cJSON *node = parent->child; node; node = node->next) {
        if (cJSON_IsNumber(node) && (!key || (node->string && strcmp(node->string, key) == 0))) {
            set_number(node, number);
        }
        set_numbers(node, key, number);
    }
}

/* Overflow takes several large numbers at once: every scaleX of the rig, or a whole array. */
static void change_like_numbers(cJSON *tree, cJSON *donor, dice *d) {
    const place at = find(tree, cJSON_Number, NULL, d);
    if (at.node) {
        const double number = edited_number(at.node->valuedouble, d);
        set_numbers(at.node->string ? tree : at.parent, at.node->string, number);
    }
}

static void flip_switch(cJSON *tree, cJSON *donor, dice *d) {
    const place at = find(tree, cJSON_True | cJSON_False, NULL, d);
    if (at.node) {
        at.node->type ^= cJSON_True | cJSON_False;
    }
}

/* Mostly a value that stands under the same key elsewhere: another parent, target or mode. */
static void borrow_value(cJSON *tree, cJSON *donor, dice *d) {
    const place at = find(tree, dice_one_in(d, 2) ? cJSON_String : ANY_TYPE, NULL, d);
    if (at.node) {
        const int types = dice_one_in(d, 8) ? ANY_TYPE : at.node->type;
        const char *key = dice_one_in(d, 4) ? NULL : at.node->string;
        replace(at, cJSON_Duplicate(find(donor, types, key, d).node, true));
    }
}

/* A member of an object that has a key in common, and so is likely of the same kind. */
static void borrow_member(cJSON *tree, cJSON *donor, dice *d) {
    const place at = find(tree, ANY_TYPE, NULL, d);
    const cJSON *kin =
        at.node && at.node->string ? find(donor, ANY_TYPE, at.node->string, d).parent : NULL;
    if (kin) {
        const cJSON *member = cJSON_GetArrayItem(kin, dice_below(d, cJSON_GetArraySize(kin)));
        cJSON *copy = cJSON_Duplicate(member, true);
        cJSON_DeleteItemFromObjectCaseSensitive(at.parent, copy->string);
        cJSON_AddItemToArray(at.parent, copy);
    }
}

/* Keys are names too: a timeline moves to another bone, or becomes one of another property. */
static void change_key(cJSON *tree, cJSON *donor, dice *d) {
    const place at = find(tree, cJSON_Object | cJSON_Array, NULL, d);
    const cJSON *name = find(donor, cJSON_String, dice_one_in(d, 2) ? "name" : NULL, d).node;
    if (at.node && at.node->string && name) {
        cJSON_DetachItemViaPointer(at.parent, at.node);
        cJSON_AddItemToObject(at.parent, name->valuestring, at.node);
    }
}

static void drop(cJSON *tree, cJSON *donor, dice *d) {
    const place at = find(tree, ANY_TYPE, NULL, d);
    if (at.node) {
        cJSON_Delete(cJSON_DetachItemViaPointer(at.parent, at.node));
    }
}

static void move_to_end(cJSON *tree, cJSON *donor, dice *d) {
    const place at = find(tree, ANY_TYPE, NULL, d);
    if (at.node) {
        cJSON_AddItemToArray(at.parent, cJSON_DetachItemViaPointer(at.parent, at.node));
    }
}

/* Most copies get a name of their own, or they would only ever be refused as duplicates. */
static void repeat(cJSON *tree, cJSON *donor, dice *d) {
    const place at = find(tree, dice_one_in(d, 2) ? cJSON_Object : ANY_TYPE, NULL, d);
    const int count = dice_one_in(d, 8) ? dice_below(d, MAX_REPEATS) : 1;
    for (int i = 0; at.node && i < count; i++) {
        cJSON *copy = cJSON_Duplicate(at.node, true);
        char *name = cJSON_GetStringValue(cJSON_GetObjectItemCaseSensitive(copy, "name"));
        if (name && *name && !dice_one_in(d, 8)) {
            *name = (char)('A' + (count > 1 ? i : dice_below(d, MAX_REPEATS)));
        }
        cJSON_AddItemToArray(at.parent, copy);
    }
}

void edit_json(cJSON *tree, cJSON *donor, dice *d) {
    static void (*const edits[])(cJSON *, cJSON *, dice *) = {
        change_number, change_number, change_number, change_like_numbers, change_like_numbers,
        flip_switch,   borrow_value,  borrow_value,  borrow_member,       borrow_member,
        change_key,    drop,          drop,          move_to_end,         repeat};
    DICE_PICK(d, edits)(tree, donor, d);
}
