// SPDX-License-Identifier: GPL-2.0

#include "commands.h"

void command_emulate(const struct request *request)
{
	errx(EXIT_FAILURE, "emulate is not written yet");
}
