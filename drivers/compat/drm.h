/* SPDX-License-Identifier: GPL-2.0 */
#ifndef GPIO_LCD_COMPAT_DRM_H
#define GPIO_LCD_COMPAT_DRM_H

#include <drm/drm_atomic.h>
#include <drm/drm_drv.h>

/* The structure's old name. This hides the function drm_atomic_commit(). */
#ifndef HAVE_DRM_ATOMIC_COMMIT_STRUCT
#define drm_atomic_commit drm_atomic_state
#endif

/* What struct drm_driver needs. Kernels gained the one and lost the other. */
#ifdef HAVE_DRM_FBDEV_SHMEM_DRIVER_OPS
#include <drm/drm_fbdev_shmem.h>
#define DRM_DRIVER_COMPAT_OPS DRM_FBDEV_SHMEM_DRIVER_OPS
#else
#define DRM_DRIVER_COMPAT_OPS .date = "0"
#endif

#endif
