// SPDX-License-Identifier: GPL-2.0

#include "commands.h"

void command_status(const struct request *request)
{
	errx(EXIT_FAILURE, "status is not written yet");
}
