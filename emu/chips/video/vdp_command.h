/* The V9938's command engine. */
#pragma once

#include "emu/chips/video/vdp.h"

/* Whether a command reads at its source or, without `at_source`, writes at its destination. */
bool vdp_command_uses(VdpCommandCode code, bool at_source);

/* After a write to R#46. */
void vdp_command_start(Vdp *vdp);

/* After the CPU has written R#44 or read S#7. */
void vdp_command_transfer(Vdp *vdp);

/* Makes the accesses that fall before `until`, of which there must be one. */
void vdp_command_run(Vdp *vdp, Ticks until);

/* Running until then is sure to leave S#2 as it is. */
Ticks vdp_command_earliest_end(Vdp *vdp);
