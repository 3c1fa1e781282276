/* The algebra of dcn.h, on seeded random numbers. */
#include "fixture.h"
#include "suites.h"

#define ROUNDS 500
#define assert_dcn(actual, expected) check_dcn(actual, expected, __LINE__)

static void check_dcn(limber_dcn actual, limber_dcn expected, int line) {
    check_near(point_of(actual.p0), point_of(expected.p0), 2e-5, __FILE__, line);
    check_near(point_of(actual.p1), point_of(expected.p1), 1e-4, __FILE__, line);
}

static limber_dcn dcn_of(point p0, point p1) {
    return (limber_dcn){vec2_of(p0), vec2_of(p1)};
}

static limber_dcn any_dcn(void) {
    const limber_vec2 p0 = random_vec2(2);
    return (limber_dcn){p0, random_vec2(2)};
}

static limber_dcn unit_dcn(void) {
    const point rotor = turn(random_between(-PI, PI));
    return dcn_of(rotor, point_of(random_vec2(3)));
}

/* v -> p0^2 v + 2 p0 p1 */
static matrix motion_of(limber_dcn p) {
    return rigid_matrix(2 * carg(point_of(p.p0)), 2 * point_of(p.p0) * point_of(p.p1));
}

static void the_ring_laws_hold(void **state) {
    for (int i = 0; i < ROUNDS; i++) {
        const limber_dcn p = any_dcn(), q = any_dcn(), r = any_dcn();
        const limber_dcn pq = limber_dcn_mul(p, q), pr = limber_dcn_mul(p, r);
        const limber_dcn qr = limber_dcn_mul(q, r), sum = limber_dcn_add(p, q);
        assert_dcn(sum, limber_dcn_add(q, p));
        assert_dcn(limber_dcn_add(sum, r), limber_dcn_add(p, limber_dcn_add(q, r)));
        assert_dcn(limber_dcn_add(p, limber_dcn_scale(p, -1)), dcn_of(0, 0));
        assert_dcn(limber_dcn_mul(pq, r), limber_dcn_mul(p, qr));
        assert_dcn(limber_dcn_mul(p, limber_dcn_add(q, r)), limber_dcn_add(pq, pr));
        assert_dcn(limber_dcn_mul(sum, r), limber_dcn_add(pr, qr));
        assert_dcn(limber_dcn_mul(p, limber_dcn_identity()), p);
        assert_dcn(limber_dcn_mul(limber_dcn_identity(), p), p);
        assert_dcn(limber_dcn_conjugate(pq),
                   limber_dcn_mul(limber_dcn_conjugate(q), limber_dcn_conjugate(p)));
        assert_near(limber_dcn_modulus(pq), cabs(point_of(p.p0) * point_of(q.p0)), 1e-5);
    }
}

static void the_dual_unit_squares_to_zero_and_anticommutes_with_i(void **state) {
    const limber_dcn e = dcn_of(0, 1), i = dcn_of(I, 0);
    assert_dcn(limber_dcn_mul(e, e), dcn_of(0, 0));
    assert_dcn(limber_dcn_mul(i, e), dcn_of(0, I));
    assert_dcn(limber_dcn_mul(e, i), dcn_of(0, -I));
}

static void inverses_undo_from_both_sides(void **state) {
    for (int i = 0; i < ROUNDS; i++) {
        const limber_dcn unit = unit_dcn(), p = limber_dcn_scale(unit, random_between(0.1, 9));
        limber_dcn result = {0};
        assert_true(limber_dcn_normalize(p, &result));
        assert_dcn(result, unit);
        assert_true(limber_dcn_inverse(p, &result));
        assert_dcn(limber_dcn_mul(p, result), dcn_of(1, 0));
        assert_dcn(limber_dcn_mul(result, p), dcn_of(1, 0));
        assert_matrix(limber_dcn_to_affine(limber_dcn_unit_inverse(unit)),
                      matrix_inverse(motion_of(unit)), 1e-4);
    }
}

static void unit_numbers_map_onto_rigid_motions_with_kernel_plus_and_minus_one(void **state) {
    for (int i = 0; i < ROUNDS; i++) {
        const limber_dcn p = unit_dcn(), q = unit_dcn();
        const limber_vec2 v = random_vec2(5);
        assert_matrix(limber_dcn_to_affine(limber_dcn_mul(p, q)),
                      matrix_mul(motion_of(p), motion_of(q)), 1e-4);
        assert_point(limber_dcn_apply(p, v), matrix_apply(motion_of(p), point_of(v)), 1e-4);
        assert_matrix(limber_dcn_to_affine(limber_dcn_scale(p, -1)), motion_of(p), 1e-4);
        /* Nothing else shares the motion: it leads back to p or -p. */
        limber_dcn back = {0};
        assert_true(limber_dcn_from_affine(limber_dcn_to_affine(p), &back));
        assert_dcn(back, limber_dcn_scale(p, p.p0.x < 0 ? -1 : 1));
    }
}

static void constructors_make_the_motions_that_they_name(void **state) {
    for (int i = 0; i < ROUNDS; i++) {
        const float angle = random_between(-6, 6);
        const limber_vec2 v = random_vec2(5);
        const point at = point_of(v);
        assert_matrix(limber_dcn_to_affine(limber_dcn_rotation(angle)), rigid_matrix(angle, 0),
                      1e-5);
        assert_matrix(limber_dcn_to_affine(limber_dcn_translation(v)), rigid_matrix(0, at), 1e-5);
        assert_matrix(limber_dcn_to_affine(limber_dcn_rotation_about(angle, v)),
                      rigid_matrix(angle, at - turn(angle) * at), 1e-4);
        assert_near(limber_dcn_angle(limber_dcn_motion(angle, v)), angle, 1e-5);
        assert_point(limber_dcn_offset(limber_dcn_motion(angle, v)), at, 1e-5);
    }
}

static void a_stretched_matrix_gives_its_polar_rotation(void **state) {
    const limber_affine stretch = {2, 0.5f, 0.5f, 1, 0, 0}; /* symmetric and positive */
    for (int degrees = -180; degrees <= 180; degrees += 15) {
        const limber_vec2 z = vec2_of(turn(degrees * DEGREES));
        const limber_affine rigid = {z.x, -z.y, z.y, z.x, 3, 4};
        limber_dcn motion = {0};
        assert_true(limber_dcn_from_affine(limber_affine_mul(rigid, stretch), &motion));
        assert_matrix(rigid, motion_of(motion), 1e-5);
    }
}

/* Adds Hamilton's product of a and b. */
static void add_product(const float a[4], const float b[4], double sum[4]) {
    const point a0 = a[0] + a[1] * I, a1 = a[2] + a[3] * I;
    const point b0 = b[0] + b[1] * I, b1 = b[2] + b[3] * I;
    const point low = a0 * b0 - a1 * conj(b1), high = a0 * b1 + a1 * conj(b0);
    sum[0] += creal(low);
    sum[1] += cimag(low);
    sum[2] += creal(high);
    sum[3] += cimag(high);
}

static void the_dual_quaternion_embedding_keeps_products(void **state) {
    for (int i = 0; i < ROUNDS; i++) {
        const limber_dcn p = any_dcn(), q = any_dcn();
        const limber_dual_quaternion a = limber_dcn_to_dual_quaternion(p);
        const limber_dual_quaternion b = limber_dcn_to_dual_quaternion(q);
        const limber_dual_quaternion ab = limber_dcn_to_dual_quaternion(limber_dcn_mul(p, q));
        double real[4] = {0}, dual[4] = {0};
        add_product(a.real, b.real, real);
        add_product(a.real, b.dual, dual);
        add_product(a.dual, b.real, dual);
        for (int n = 0; n < 4; n++) {
            assert_near(ab.real[n], real[n], 1e-5);
            assert_near(ab.dual[n], dual[n], 1e-5);
        }
        assert_dcn(dcn_of(a.real[0] + a.real[1] * I, a.dual[2] + a.dual[3] * I), p);
    }
}

static void the_complex_matrix_embedding_keeps_products(void **state) {
    for (int i = 0; i < ROUNDS; i++) {
        const limber_dcn p = any_dcn(), q = any_dcn();
        const limber_complex_matrix a = limber_dcn_to_complex_matrix(p);
        const limber_complex_matrix b = limber_dcn_to_complex_matrix(q);
        const limber_complex_matrix ab = limber_dcn_to_complex_matrix(limber_dcn_mul(p, q));
        for (int n = 0; n < 4; n++) {
            const int row = n / 2, column = n % 2;
            assert_point(ab.m[row][column],
                         point_of(a.m[row][0]) * point_of(b.m[0][column]) +
                             point_of(a.m[row][1]) * point_of(b.m[1][column]),
                         1e-5);
        }
        assert_dcn(limber_dcn_make(a.m[0][0], a.m[0][1]), p);
    }
}

static limber_dcn exp_by_series(limber_dcn p) {
    point term0 = 1, term1 = 0, sum0 = 0, sum1 = 0;
    for (int n = 1; n < 40; n++) {
        sum0 += term0;
        sum1 += term1;
        term1 = (term1 * conj(point_of(p.p0)) + term0 * point_of(p.p1)) / n;
        term0 *= point_of(p.p0) / n;
    }
    return dcn_of(sum0, sum1);
}

static void exp_and_log_follow_the_series_also_near_their_singular_points(void **state) {
    const double angles[] = {0, 1e-30, -1e-12, 1e-6, -1e-3, 0.5, -2, 3.1, -3.14};
    for (int i = 0; i < ROUNDS; i++) {
        const point p0 = random_between(-1, 1) + angles[i % COUNT(angles)] * I;
        const limber_dcn p = dcn_of(p0, point_of(random_vec2(2)));
        limber_dcn logarithm = {0};
        assert_dcn(limber_dcn_exp(p), exp_by_series(p));
        assert_true(limber_dcn_log(exp_by_series(p), &logarithm));
        assert_dcn(logarithm, p);
    }
}

static void powers_are_repeated_products(void **state) {
    for (int i = 0; i < ROUNDS; i++) {
        const limber_dcn p = unit_dcn();
        /* Near a full turn the centre is far away, and rounding grows with it. */
        const double tolerance = 1e-4 + 2e-5 / fabsf(p.p0.y);
        limber_dcn cube = {0}, root = {0};
        assert_true(limber_dcn_pow(p, 3, &cube));
        assert_true(limber_dcn_pow(p, 0.5f, &root));
        assert_matrix(limber_dcn_to_affine(cube),
                      matrix_mul(motion_of(p), matrix_mul(motion_of(p), motion_of(p))), tolerance);
        assert_matrix(limber_dcn_to_affine(p), matrix_mul(motion_of(root), motion_of(root)),
                      tolerance);
    }
}

static void undefined_results_are_reported_and_leave_the_output_alone(void **state) {
    const limber_dcn pair[] = {dcn_of(1, 1), dcn_of(1, 2)};
    limber_dcn out = dcn_of(7, 8);
    limber_affine inverse = limber_affine_identity();
    assert_false(limber_dcn_normalize(dcn_of(0, 1), &out));
    assert_false(limber_dcn_normalize(dcn_of(NAN, 1), &out));
    assert_false(limber_dcn_inverse(dcn_of(0, 1), &out));
    assert_false(limber_dcn_log(dcn_of(0, 1), &out));
    assert_false(limber_dcn_log(dcn_of(-1, 1), &out));
    assert_false(limber_dcn_pow(dcn_of(-1, 1), 0.5f, &out));
    assert_false(limber_dcn_blend(pair, (const float[]){1, -1}, 2, &out));
    assert_false(limber_dcn_blend(pair, (const float[]){0, 0}, 2, &out));
    assert_false(limber_dcn_blend(NULL, NULL, 0, &out));
    assert_false(limber_dcn_from_affine((limber_affine){.a = -1, .d = 2}, &out));
    assert_false(limber_dcn_from_affine((limber_affine){.a = 1}, &out));
    assert_false(limber_affine_invert((limber_affine){.a = 1}, &inverse));
    assert_dcn(out, dcn_of(7, 8));
    assert_matrix(inverse, rigid_matrix(0, 0), 0);
}

static void slerp_turns_about_one_centre_at_uniform_angular_velocity(void **state) {
    for (int i = 0; i < ROUNDS; i++) {
        const limber_dcn p = unit_dcn();
        const float angle = random_between(-3.1, 3.1), t = random_between(0, 1);
        const limber_vec2 centre = random_vec2(3);
        const limber_dcn q = limber_dcn_mul(limber_dcn_rotation_about(angle, centre), p);
        const matrix part = rigid_matrix(t * angle, point_of(centre) * (1 - turn(t * angle)));
        const limber_dcn between = limber_dcn_slerp(p, limber_dcn_scale(q, i % 2 ? -1 : 1), t);
        assert_matrix(limber_dcn_to_affine(between), matrix_mul(part, motion_of(p)), 1e-4);
    }
}

static void blending_is_the_normalised_sum_whatever_the_signs(void **state) {
    for (int i = 0; i < ROUNDS; i++) {
        limber_dcn motions[5], blend = {0};
        float weights[5];
        point sum0 = 0, sum1 = 0;
        for (int n = 0; n < 5; n++) {
            const point p0 = turn(i + random_between(-0.7, 0.7)), p1 = point_of(random_vec2(3));
            weights[n] = random_between(0.01, 1);
            motions[n] = random_below(2) ? dcn_of(p0, p1) : dcn_of(-p0, -p1);
            sum0 += weights[n] * p0;
            sum1 += weights[n] * p1;
        }
        assert_true(limber_dcn_blend(motions, weights, 5, &blend));
        assert_matrix(limber_dcn_to_affine(blend),
                      motion_of(dcn_of(sum0 / cabs(sum0), sum1 / cabs(sum0))), 1e-4);
    }
}

static void blend_and_slerp_are_invariant_from_the_left_and_the_right(void **state) {
    const float weights[] = {0.2f, 0.5f, 0.3f};
    for (int i = 0; i < ROUNDS; i++) {
        const limber_dcn left = unit_dcn(), right = unit_dcn();
        limber_dcn motions[3], moved[3], before[2] = {0}, after[2] = {0};
        for (int n = 0; n < 3; n++) {
            motions[n] = unit_dcn();
            moved[n] = limber_dcn_mul(left, limber_dcn_mul(motions[n], right));
        }
        assert_true(limber_dcn_blend(motions, weights, 3, &before[0]));
        assert_true(limber_dcn_blend(moved, weights, 3, &after[0]));
        before[1] = limber_dcn_slerp(motions[0], motions[1], 0.3f);
        after[1] = limber_dcn_slerp(moved[0], moved[1], 0.3f);
        for (int n = 0; n < 2; n++) {
            assert_matrix(
                limber_dcn_to_affine(after[n]),
                matrix_mul(motion_of(left), matrix_mul(motion_of(before[n]), motion_of(right))),
                2e-4);
        }
    }
}

int run_dcn_tests(void) {
    const struct CMUnitTest tests[] = {
        rig_test(the_ring_laws_hold),
        rig_test(the_dual_unit_squares_to_zero_and_anticommutes_with_i),
        rig_test(inverses_undo_from_both_sides),
        rig_test(unit_numbers_map_onto_rigid_motions_with_kernel_plus_and_minus_one),
        rig_test(constructors_make_the_motions_that_they_name),
        rig_test(a_stretched_matrix_gives_its_polar_rotation),
        rig_test(the_dual_quaternion_embedding_keeps_products),
        rig_test(the_complex_matrix_embedding_keeps_products),
        rig_test(exp_and_log_follow_the_series_also_near_their_singular_points),
        rig_test(powers_are_repeated_products),
        rig_test(undefined_results_are_reported_and_leave_the_output_alone),
        rig_test(slerp_turns_about_one_centre_at_uniform_angular_velocity),
        rig_test(blending_is_the_normalised_sum_whatever_the_signs),
        rig_test(blend_and_slerp_are_invariant_from_the_left_and_the_right),
    };
    return cmocka_run_group_tests_name("dcn", tests, NULL, NULL);
}
