// SPDX-License-Identifier: GPL-2.0
/* Apply and remove devicetree overlays, for which mainline has no user interface. */
#include <linux/list.h>
#include <linux/mutex.h>
#include <linux/of.h>
#include <linux/sizes.h>
#include <linux/slab.h>

#include "compat.h"
#include "devices.h"
#include "words.h"

struct sim_overlay {
	struct list_head link;
	int id;
};

static LIST_HEAD(sim_overlays);		/* newest first */
static DEFINE_MUTEX(sim_overlay_mutex);

static int sim_overlay_apply(const void *fdt, size_t size)
{
	struct sim_overlay *overlay = kzalloc(sizeof(*overlay), GFP_KERNEL);
	int err;

	if (!overlay)
		return -ENOMEM;

	guard(mutex)(&sim_overlay_mutex);
	err = sim_overlay_fdt_apply(fdt, size, &overlay->id);
	if (err) {
		/* It may have been applied in part. */
		of_overlay_remove(&overlay->id);
		kfree(overlay);
		return err;
	}
	list_add(&overlay->link, &sim_overlays);
	return 0;
}

/* One write holds one whole overlay. */
static ssize_t sim_overlay_write(struct file *filp, const char __user *from, size_t size,
				 loff_t *pos)
{
	void *fdt;
	int err;

	if (size > SZ_1M)
		return -E2BIG;

	fdt = vmemdup_user(from, size);
	if (IS_ERR(fdt))
		return PTR_ERR(fdt);
	err = sim_overlay_apply(fdt, size);
	kvfree(fdt);
	return err ?: size;
}

static const struct file_operations sim_overlay_ops = {
	.owner = THIS_MODULE,
	.write = sim_overlay_write,
};

static int sim_overlay_remove(char *text, void *unused)
{
	struct sim_overlay *overlay;
	int err;
	u32 id;

	if (sim_number("an overlay's id", text, 1, INT_MAX, &id))
		return -EINVAL;

	guard(mutex)(&sim_overlay_mutex);
	list_for_each_entry(overlay, &sim_overlays, link) {
		if (overlay->id != id)
			continue;

		/* The id is zeroed once the overlay has gone, even with an error. */
		err = of_overlay_remove(&overlay->id);
		if (!overlay->id) {
			list_del(&overlay->link);
			kfree(overlay);
		}
		return err;
	}
	return -ENOENT;
}

static int sim_overlay_show(struct seq_file *s, void *unused)
{
	struct sim_overlay *overlay;

	guard(mutex)(&sim_overlay_mutex);
	list_for_each_entry(overlay, &sim_overlays, link)
		seq_printf(s, "%d\n", overlay->id);
	return 0;
}

static struct sim_file sim_overlay_files[] = {
	{ "overlays", .show = sim_overlay_show },
	{ "remove_overlay", .command = sim_overlay_remove },
};

void sim_overlay_init(struct dentry *dir)
{
	debugfs_create_file("apply_overlay", 0200, dir, NULL, &sim_overlay_ops);
	for (int i = 0; i < ARRAY_SIZE(sim_overlay_files); i++)
		sim_create_file(dir, &sim_overlay_files[i]);
}
