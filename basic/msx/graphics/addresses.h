/* The BIOS entries and work area that only the graphics statements use. */
#pragma once

#include "basic/msx/addresses.h"

enum {
    BIOS_MSXID1 = 0x002B,
    BIOS_CHGMOD = 0x005F,
    BIOS_CHGCLR = 0x0062,
    BIOS_CLRSPR = 0x0069,
    BIOS_SETTXT = 0x0078,
    BIOS_SETT32 = 0x007B,
    BIOS_SETGRP = 0x007E,
    BIOS_SETMLT = 0x0081,
    BIOS_GRPPRT = 0x008D,

    SUBROM_SETPAG = 0x013D,
    SUBROM_INIPLT = 0x0141,
    SUBROM_RSTPLT = 0x0145,
    SUBROM_GETPLT = 0x0149,
    SUBROM_SETPLT = 0x014D,
    SUBROM_CHGMDP = 0x01B5,
    SUBROM_KNJPRT = 0x01BD,
};

enum {
    WORK_TXTNAM = 0xF3B3, /* the first of BASE's twenty words */
    WORK_GRPCOL = 0xF3C9,
    WORK_GRPCGP = 0xF3CB,
    WORK_MLTCGP = 0xF3D5,
    WORK_CLIKSW = 0xF3DB,
    WORK_RG0SAV = 0xF3DF,
    WORK_STATFL = 0xF3E7,
    WORK_FORCLR = 0xF3E9,
    WORK_BAKCLR = 0xF3EA,
    WORK_BDRCLR = 0xF3EB,
    WORK_ATRBYT = 0xF3F2,
    WORK_CS1200 = 0xF3FC,
    WORK_CS2400 = 0xF401,
    WORK_LOW = 0xF406,
    WORK_ASPCT1 = 0xF40B,
    WORK_ASPCT2 = 0xF40D,
    WORK_NTMSXP = 0xF417,
    WORK_PATBAS = 0xF926,
    WORK_ATRBAS = 0xF928,
    WORK_CLOC = 0xF92A,
    WORK_CMASK = 0xF92C,
    WORK_DPPAGE = 0xFAF5,
    WORK_MODE = 0xFAFC,
    WORK_LOGOPR = 0xFB02,
    WORK_BDRATR = 0xFCB2,
    WORK_GXPOS = 0xFCB3,
    WORK_GYPOS = 0xFCB5,
    WORK_GRPACX = 0xFCB7,
    WORK_GRPACY = 0xFCB9,
    WORK_DRWSCL = 0xFCBC,
    WORK_DRWANG = 0xFCBD,
    WORK_RG8SAV = 0xFFE7,
    WORK_RG25SAV = 0xFFFA,
};

/* Bits of MODE. */
enum {
    MODE_NO_BOTTOM_EDGE = 0x10, /* drawing may go down to line 255 */
    MODE_SCREEN_11 = 0x20,      /* tells it from SCREEN 10, which has the same registers */
};
