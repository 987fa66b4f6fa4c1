// SPDX-License-Identifier: GPL-2.0

#include "commands.h"

void command_menu(const struct request *request)
{
	errx(EXIT_FAILURE, "menu is not written yet");
}
