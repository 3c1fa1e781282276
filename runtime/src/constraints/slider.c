/* Sliders: a constraint that applies an animation, at a time that is keyed or read off a bone. */
#include "animation/layers.h"
#include "constraints/constraints.h"

void limber_solve_slider(const limber_solver *solver, const limber_constraint_def *def,
                         const float *settings) {
    static const float no_offsets[LIMBER_AXIS_COUNT] = {0};
    const limber_slider_def *slider = &def->slider;
    const float mix = limber_tame(settings[LIMBER_SLIDER_MIX]);
    float time = settings[LIMBER_SLIDER_TIME];
    if (def->target != LIMBER_NONE) {
        const float reading = limber_read_axis(&solver->skeleton, def->target, slider->axis,
                                               slider->read_local, no_offsets);
        time = slider->to + (reading - slider->from) * slider->scale;
    } else if (time < 0 && !slider->loop) {
        return; /* before every key */
    }
    if (mix != 0) {
        limber_layer layer = limber_make_layer(solver->skeleton.rig, slider->animation,
                                               limber_tame(time), slider->loop);
        layer.weight = mix;
        layer.overlays = true;
        layer.additive = slider->additive;
        limber_overlay(solver->instance, &solver->state, &layer, solver->scratch);
    }
}
