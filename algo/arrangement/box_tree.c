/* The middle entry of a range is its root, and the two sides are its subtrees.  A range is split along the axis on
   which its boxes are spread wider.  Recursion is logarithmically deep. */
#include "algo/arrangement/box_tree.h"

#include <stdlib.h>

#include "algo/generate/random.h"
#include "algo/rank.h"

struct ag_box_entry {
    struct ag_rect box, subtree;
    uint32_t index;
};

static double centre(const struct ag_box_entry *entry, int axis)
{
    return entry->box.low[axis] / 2 + entry->box.high[axis] / 2;
}

/* Hoare's selection: afterwards no entry before `rank` lies further along the axis, and none after it less far. */
static void select_rank(struct ag_box_entry *entries, ptrdiff_t count, ptrdiff_t rank, int axis)
{
    struct ag_random random = {0};
    for (ptrdiff_t first = 0, last = count - 1; first < last;) {
        const double pivot = centre(&entries[ag_random_between(&random, first, last)], axis);
        ptrdiff_t low = first, high = last;
        while (low <= high) {
            while (centre(&entries[low], axis) < pivot)
                low++;
            while (centre(&entries[high], axis) > pivot)
                high--;
            if (low <= high) {
                const struct ag_box_entry swapped = entries[low];
                entries[low++] = entries[high];
                entries[high--] = swapped;
            }
        }
        first = high < rank ? low : first;
        last = rank < low ? high : last;
    }
}

static double spread(const struct ag_box_entry *entries, size_t count, int axis)
{
    double low = centre(entries, axis), high = low;
    for (size_t i = 1; i < count; i++) {
        const double value = centre(&entries[i], axis);
        low = value < low ? value : low;
        high = value > high ? value : high;
    }
    return high - low;
}

static struct ag_rect arrange(struct ag_box_entry *entries, size_t count) /* NOLINT(misc-no-recursion) */
{
    const bool is_wide = spread(entries, count, 0) >= spread(entries, count, 1);
    const size_t before = count / 2, after = count - before - 1;
    select_rank(entries, (ptrdiff_t)count, (ptrdiff_t)before, !is_wide);
    struct ag_box_entry *root = &entries[before];
    root->subtree = root->box;
    if (before > 0)
        root->subtree = ag_rect_union(root->subtree, arrange(entries, before));
    if (after > 0)
        root->subtree = ag_rect_union(root->subtree, arrange(root + 1, after));
    return root->subtree;
}

bool ag_box_tree_build(struct ag_box_tree *tree, size_t count,
                       struct ag_rect (*box_of)(const void *owner, size_t index), const void *owner)
{
    ag_box_tree_clear(tree);
    tree->entries = ag_allocate(count, sizeof *tree->entries);
    if (!tree->entries)
        return false;
    tree->count = count;
    for (size_t i = 0; i < count; i++)
        tree->entries[i] = (struct ag_box_entry){.box = box_of(owner, i), .index = (uint32_t)i};
    if (count > 0)
        arrange(tree->entries, count);
    return true;
}

void ag_box_tree_clear(struct ag_box_tree *tree)
{
    free(tree->entries);
    *tree = (struct ag_box_tree){0};
}

/* NOLINTNEXTLINE(misc-no-recursion) */
static bool visit_range(const struct ag_box_entry *entries, size_t count, const struct ag_rect *box,
                        ag_box_visitor *visit, void *closure)
{
    if (count == 0)
        return true;
    const size_t before = count / 2;
    const struct ag_box_entry *root = &entries[before];
    if (!ag_rects_overlap(&root->subtree, box))
        return true;
    return (!ag_rects_overlap(&root->box, box) || visit(closure, root->index)) &&
           visit_range(entries, before, box, visit, closure) &&
           visit_range(root + 1, count - before - 1, box, visit, closure);
}

bool ag_box_tree_visit(const struct ag_box_tree *tree, struct ag_rect box, ag_box_visitor *visit, void *closure)
{
    return visit_range(tree->entries, tree->count, &box, visit, closure);
}

static bool collect(void *found, uint32_t index)
{
    return ag_indices_push(found, index);
}

bool ag_box_tree_find(const struct ag_box_tree *tree, struct ag_rect box, struct ag_indices *found)
{
    found->count = 0;
    if (!ag_box_tree_visit(tree, box, collect, found))
        return false;
    if (found->count > 1)
        qsort(found->items, found->count, sizeof *found->items, ag_order_indices);
    return true;
}
