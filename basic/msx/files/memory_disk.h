/* The memory disk of MSX2 BASIC: the MEM: device, and CALL MEMINI, MFILES, MKILL and MNAME. */
#pragma once

#include "basic/vm/module.h"

extern const BasicModule msx_memory_disk_module;
