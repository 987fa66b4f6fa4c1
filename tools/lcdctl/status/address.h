/* SPDX-License-Identifier: GPL-2.0 */
/* Which of this machine's addresses a person would ssh to. */
#ifndef LCDCTL_ADDRESS_H
#define LCDCTL_ADDRESS_H

#include <netinet/in.h>

/* @text is empty if there is none. */
void address_choose(char text[INET6_ADDRSTRLEN]);

#endif
