// SPDX-License-Identifier: GPL-2.0
/* A card that open files keep alive after its device has gone. */

#include <linux/atomic.h>
#include <linux/notifier.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/wait.h>

#include <drm/drm_managed.h>

#include "ks0108.h"

static atomic_t cards = ATOMIC_INIT(0);
static DECLARE_WAIT_QUEUE_HEAD(no_cards);

/*
 * The card holds its device, and the device its node. An overlay cannot free a
 * node that is still held when it is removed, and never tries again.
 */
static int device_event(struct notifier_block *nb, unsigned long event, void *data)
{
	struct device *dev = container_of(nb, struct ks0108, removal)->drm.dev;
	struct device_node *node;

	if (event != BUS_NOTIFY_REMOVED_DEVICE || data != dev || !dev->of_node)
		return NOTIFY_DONE;

	node = dev->of_node;
	device_set_node(dev, NULL);
	of_node_put(node);
	return NOTIFY_OK;
}

static void card_released(struct drm_device *drm, void *nb)
{
	bus_unregister_notifier(&platform_bus_type, nb);
	if (atomic_dec_and_test(&cards))
		wake_up(&no_cards);
}

/* Call this first: DRM undoes it last. Return: 0 or an error. */
int ks0108_linger_init(struct ks0108 *lcd)
{
	int ret;

	lcd->removal.notifier_call = device_event;
	ret = bus_register_notifier(&platform_bus_type, &lcd->removal);
	if (ret)
		return ret;

	atomic_inc(&cards);
	return drmm_add_action_or_reset(&lcd->drm, card_released, &lcd->removal);
}

/*
 * The last close of /dev/fbN lets go of the module first, and only then frees
 * the card, which calls into the module. Unloading waits for that to end.
 */
void ks0108_linger_wait(void)
{
	wait_event(no_cards, !atomic_read(&cards));
}
