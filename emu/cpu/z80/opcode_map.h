/* The opcode map, as a list for the decoders to expand: X(row, column, instruction) for each of the
 * opcodes row + column. */
#pragma once

/* clang-format off */
#define OPCODE_ROW(X, row, a, b, c, d, e, f, g, h) \
    X(row, 0, a) X(row, 1, b) X(row, 2, c) X(row, 3, d) \
    X(row, 4, e) X(row, 5, f) X(row, 6, g) X(row, 7, h)

#define OPCODE_MAP(X) \
    OPCODE_ROW(X, 0x00, nop,      ld_rr_n,  store_a,  inc_rr,   count_r,  count_r,  ld_r_n,   rotate) \
    OPCODE_ROW(X, 0x08, ex_af,    add_rr,   load_a,   dec_rr,   count_r,  count_r,  ld_r_n,   rotate) \
    OPCODE_ROW(X, 0x10, djnz,     ld_rr_n,  store_a,  inc_rr,   count_r,  count_r,  ld_r_n,   rotate) \
    OPCODE_ROW(X, 0x18, jr,       add_rr,   load_a,   dec_rr,   count_r,  count_r,  ld_r_n,   rotate) \
    OPCODE_ROW(X, 0x20, jr_if,    ld_rr_n,  store_hl, inc_rr,   count_r,  count_r,  ld_r_n,   daa) \
    OPCODE_ROW(X, 0x28, jr_if,    add_rr,   load_hl,  dec_rr,   count_r,  count_r,  ld_r_n,   cpl) \
    OPCODE_ROW(X, 0x30, jr_if,    ld_rr_n,  store_a,  inc_rr,   count_m,  count_m,  ld_m_n,   scf) \
    OPCODE_ROW(X, 0x38, jr_if,    add_rr,   load_a,   dec_rr,   count_r,  count_r,  ld_r_n,   ccf) \
    OPCODE_ROW(X, 0x40, ld_r_r,   ld_r_r,   ld_r_r,   ld_r_r,   ld_r_r,   ld_r_r,   ld_r_m,   ld_r_r) \
    OPCODE_ROW(X, 0x48, ld_r_r,   ld_r_r,   ld_r_r,   ld_r_r,   ld_r_r,   ld_r_r,   ld_r_m,   ld_r_r) \
    OPCODE_ROW(X, 0x50, ld_r_r,   ld_r_r,   ld_r_r,   ld_r_r,   ld_r_r,   ld_r_r,   ld_r_m,   ld_r_r) \
    OPCODE_ROW(X, 0x58, ld_r_r,   ld_r_r,   ld_r_r,   ld_r_r,   ld_r_r,   ld_r_r,   ld_r_m,   ld_r_r) \
    OPCODE_ROW(X, 0x60, ld_r_r,   ld_r_r,   ld_r_r,   ld_r_r,   ld_r_r,   ld_r_r,   ld_r_m,   ld_r_r) \
    OPCODE_ROW(X, 0x68, ld_r_r,   ld_r_r,   ld_r_r,   ld_r_r,   ld_r_r,   ld_r_r,   ld_r_m,   ld_r_r) \
    OPCODE_ROW(X, 0x70, ld_m_r,   ld_m_r,   ld_m_r,   ld_m_r,   ld_m_r,   ld_m_r,   halt,     ld_m_r) \
    OPCODE_ROW(X, 0x78, ld_r_r,   ld_r_r,   ld_r_r,   ld_r_r,   ld_r_r,   ld_r_r,   ld_r_m,   ld_r_r) \
    OPCODE_ROW(X, 0x80, alu_r,    alu_r,    alu_r,    alu_r,    alu_r,    alu_r,    alu_m,    alu_r) \
    OPCODE_ROW(X, 0x88, alu_r,    alu_r,    alu_r,    alu_r,    alu_r,    alu_r,    alu_m,    alu_r) \
    OPCODE_ROW(X, 0x90, alu_r,    alu_r,    alu_r,    alu_r,    alu_r,    alu_r,    alu_m,    alu_r) \
    OPCODE_ROW(X, 0x98, alu_r,    alu_r,    alu_r,    alu_r,    alu_r,    alu_r,    alu_m,    alu_r) \
    OPCODE_ROW(X, 0xA0, alu_r,    alu_r,    alu_r,    alu_r,    alu_r,    alu_r,    alu_m,    alu_r) \
    OPCODE_ROW(X, 0xA8, alu_r,    alu_r,    alu_r,    alu_r,    alu_r,    alu_r,    alu_m,    alu_r) \
    OPCODE_ROW(X, 0xB0, alu_r,    alu_r,    alu_r,    alu_r,    alu_r,    alu_r,    alu_m,    alu_r) \
    OPCODE_ROW(X, 0xB8, alu_r,    alu_r,    alu_r,    alu_r,    alu_r,    alu_r,    alu_m,    alu_r) \
    OPCODE_ROW(X, 0xC0, ret_if,   pop_rr,   jp_if,    jp,       call_if,  push_rr,  alu_n,    rst) \
    OPCODE_ROW(X, 0xC8, ret_if,   ret,      jp_if,    bits,     call_if,  call_n,   alu_n,    rst) \
    OPCODE_ROW(X, 0xD0, ret_if,   pop_rr,   jp_if,    out_n,    call_if,  push_rr,  alu_n,    rst) \
    OPCODE_ROW(X, 0xD8, ret_if,   exx,      jp_if,    in_n,     call_if,  indexed,  alu_n,    rst) \
    OPCODE_ROW(X, 0xE0, ret_if,   pop_rr,   jp_if,    ex_sp,    call_if,  push_rr,  alu_n,    rst) \
    OPCODE_ROW(X, 0xE8, ret_if,   jp_hl,    jp_if,    ex_de,    call_if,  extended, alu_n,    rst) \
    OPCODE_ROW(X, 0xF0, ret_if,   pop_rr,   jp_if,    di,       call_if,  push_rr,  alu_n,    rst) \
    OPCODE_ROW(X, 0xF8, ret_if,   ld_sp,    jp_if,    ei,       call_if,  indexed,  alu_n,    rst)
/* clang-format on */
