/* The sweep status's tree stays balanced and agrees with its list. */
#include "algo/sweep/status.h"
#include "tests/support/random.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>

#include <cmocka.h>

static uint32_t outermost(const struct ag_slot *slots, uint32_t slot, int side)
{
    while (slots[slot].children[side] != 0)
        slot = slots[slot].children[side];
    return slot;
}

static void assert_sound(const struct ag_sweep_status *status, size_t count)
{
    const struct ag_slot *slots = status->slots;
    for (uint32_t slot = slots[0].above; slot != 0; slot = slots[slot].above, count--) {
        uint32_t low = slots[slot].children[0], high = slots[slot].children[1];
        assert_true(abs(slots[low].height - slots[high].height) <= 1);
        assert_int_equal(slots[slot].height, 1 + slots[slots[low].height > slots[high].height ? low : high].height);
        assert_true(low == 0 || (slots[low].parent == slot && outermost(slots, low, 1) == slots[slot].below));
        assert_true(high == 0 || (slots[high].parent == slot && outermost(slots, high, 0) == slots[slot].above));
        assert_int_equal(slots[slot].parent == 0, slot == status->root);
    }
    assert_int_equal(count, 0);
}

static void random_changes_keep_it_sound(void **state)
{
    (void)state;
    struct random random = random_start();
    struct ag_sweep_status status;
    assert_true(ag_status_init(&status));
    uint32_t live[3001] = {0};
    int count = 0;
    for (int step = 0; step < 3000; step++) {
        int chosen = (int)random_between(&random, 0, count);
        if (chosen > 0 && random_between(&random, 0, 2999) < step) {
            ag_status_remove(&status, live[chosen]);
            live[chosen] = live[count--];
        } else {
            uint32_t below = live[step % 3 == 0 ? count : chosen];
            live[++count] = ag_status_insert(&status, below);
            assert_int_equal(status.slots[live[count]].below, below);
        }
        assert_sound(&status, count);
    }
    ag_status_clear(&status);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(random_changes_keep_it_sound)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
