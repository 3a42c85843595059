/* CLOAD, CSAVE, MOTOR and the CAS: device. The turbo R lacks them. */
#pragma once

#include "basic/msx/files/device.h"

extern const BasicModule msx_tape_module;
