#include "emu/firmware/guest.h"

#include <string.h>

void guest_init(Guest *guest)
{
    state_map_add(&guest->machine->state, "guest", &guest->state, sizeof guest->state);
}

void guest_clear(Guest *guest)
{
    for (int id = SERVICE_COUNT - 1; id >= 0; id--) {
        if (guest->services[id].class && guest->services[id].class->close)
            guest->services[id].class->close(guest->services[id].instance);
        g_free(guest->services[id].state);
    }
}

void *guest_install(Guest *guest, const ServiceClass *class, void *argument)
{
    void *state = g_malloc0(class->state_size);

    if (state)
        state_map_add(&guest->machine->state, "service", state, class->state_size);
    guest->services[class->id].class = class;
    guest->services[class->id].state = state;
    return guest->services[class->id].instance = class->open(guest, state, argument);
}

void guest_reset(Guest *guest)
{
    memset(&guest->state, 0, sizeof guest->state);
    for (int id = 0; id < SERVICE_COUNT; id++)
        if (guest->services[id].state)
            memset(guest->services[id].state, 0, guest->services[id].class->state_size);
    guest_restored(guest);
}

void guest_restored(Guest *guest)
{
    guest->news = (MachineStep){0};
    for (int id = 0; id < SERVICE_COUNT; id++)
        if (guest->services[id].class && guest->services[id].class->state_replaced)
            guest->services[id].class->state_replaced(guest->services[id].instance);
}

/* Traps and the time that they owe */

static int find_debt(const Guest *guest)
{
    for (int i = guest->state.debt_count - 1; i >= 0; i--) {
        const GuestDebt *debt = &guest->state.debts[i];
        if (debt->trap == guest->cpu->get(guest->machine, GUEST_PC) &&
            debt->stack == guest->cpu->get(guest->machine, GUEST_SP))
            return i;
    }
    return -1;
}

bool guest_is_waiting(const Guest *guest)
{
    return find_debt(guest) >= 0;
}

static Ticks time_until(const Guest *guest, Ticks time)
{
    return time > *guest->now ? time - *guest->now : 0;
}

static void keep_debts(GuestState *state, int count)
{
    memset(&state->debts[count], 0, (GUEST_MAX_DEBTS - count) * sizeof(GuestDebt));
    state->debt_count = count;
}

/* Debts above this one belong to interrupt handlers that never came back. */
static void pay_debt(Guest *guest, int index)
{
    GuestDebt *debt = &guest->state.debts[index];
    Ticks paid = MIN(debt->ticks, time_until(guest, MIN(guest->until, *guest->next_event)));

    *guest->now += paid;
    debt->ticks -= paid;
    if (debt->ticks == 0)
        guest_jump(guest, debt->resume);
    keep_debts(&guest->state, debt->ticks ? index + 1 : index);
}

static void add_debt(Guest *guest)
{
    GuestState *state = &guest->state;

    if (state->debt_count == GUEST_MAX_DEBTS)
        memmove(state->debts, state->debts + 1, --state->debt_count * sizeof(GuestDebt));
    GuestDebt *debt = &state->debts[state->debt_count++];
    debt->ticks = guest->owed;
    debt->trap = guest->trap;
    debt->stack = guest_get(guest, GUEST_SP);
    debt->resume = guest_get(guest, GUEST_PC);
    guest_repeat(guest);
}

bool guest_trap(Guest *guest, uint8_t service, uint8_t function)
{
    if (service >= SERVICE_COUNT || !guest->services[service].class)
        return false;
    int debt = find_debt(guest);
    if (debt >= 0) {
        pay_debt(guest, debt);
        return true;
    }

    Ticks start = *guest->now;
    guest->trap = guest_get(guest, GUEST_PC);
    guest_jump(guest, guest->trap + guest->cpu->trap_length);
    guest->services[service].class->enter(guest->services[service].instance, function);
    if (*guest->now == start && !guest->owed)
        guest_spend(guest, 1);
    if (guest->owed)
        add_debt(guest);
    guest->owed = 0;
    return true;
}

/* The clock may run on only to the next event, not to the end of the run: where runs end must not
 * show in the times at which a service reaches the chips. */
static void spend_ticks(Guest *guest, Ticks ticks)
{
    Ticks passed = guest->owed ? 0 : MIN(ticks, time_until(guest, *guest->next_event));

    *guest->now += passed;
    guest->owed += ticks - passed;
}

void guest_spend(Guest *guest, uint32_t cycles)
{
    uint64_t fractions = (uint64_t)cycles * guest->cycle_length + guest->state.tick_fraction;

    guest->state.tick_fraction = fractions % GUEST_TICK_FRACTIONS;
    spend_ticks(guest, fractions / GUEST_TICK_FRACTIONS);
}

void guest_idle(Guest *guest)
{
    guest->owed = MAX(guest->owed, time_until(guest, *guest->next_event));
}

bool guest_should_yield(Guest *guest)
{
    return guest->owed || guest->news.begins_statement ||
           *guest->now >= MIN(guest->until, *guest->next_event) ||
           guest->cpu->takes_interrupt(guest->machine);
}

/* Memory and ports */

const Bus *guest_bus(Guest *guest)
{
    return guest->bus;
}

uint8_t guest_read(Guest *guest, uint16_t address)
{
    return bus_read(guest->bus, address);
}

void guest_write(Guest *guest, uint16_t address, uint8_t value)
{
    bus_write(guest->bus, address, value);
}

uint16_t guest_read_word(Guest *guest, uint16_t address)
{
    uint8_t low = guest_read(guest, address);
    return low | guest_read(guest, address + 1) << 8;
}

void guest_write_word(Guest *guest, uint16_t address, uint16_t value)
{
    guest_write(guest, address, value);
    guest_write(guest, address + 1, value >> 8);
}

uint8_t guest_in(Guest *guest, uint8_t port)
{
    *guest->now += guest->cpu->port_delay(port);
    return guest->bus->in(guest->bus->machine, port);
}

void guest_out(Guest *guest, uint8_t port, uint8_t value)
{
    *guest->now += guest->cpu->port_delay(port);
    guest->bus->out(guest->bus->machine, port, value);
}

uint8_t guest_read_slot(Guest *guest, uint8_t slot, uint16_t address)
{
    return guest->cpu->read_slot(guest->machine, slot, address);
}

void guest_write_slot(Guest *guest, uint8_t slot, uint16_t address, uint8_t value)
{
    guest->cpu->write_slot(guest->machine, slot, address, value);
}

/* Registers and control */

uint16_t guest_get(Guest *guest, GuestRegister name)
{
    return guest->cpu->get(guest->machine, name);
}

void guest_set(Guest *guest, GuestRegister name, uint16_t value)
{
    guest->cpu->set(guest->machine, name, value);
}

bool guest_flag(Guest *guest, GuestFlag flag)
{
    return guest_get(guest, GUEST_F) & guest->cpu->flag_masks[flag];
}

void guest_set_flag(Guest *guest, GuestFlag flag, bool value)
{
    uint8_t mask = guest->cpu->flag_masks[flag];
    guest_set(guest, GUEST_F, (guest_get(guest, GUEST_F) & ~mask) | (value ? mask : 0));
}

void guest_push(Guest *guest, uint16_t value)
{
    guest->cpu->push(guest->machine, value);
}

uint16_t guest_pop(Guest *guest)
{
    return guest->cpu->pop(guest->machine);
}

void guest_jump(Guest *guest, uint16_t address)
{
    guest_set(guest, GUEST_PC, address);
}

void guest_repeat(Guest *guest)
{
    guest_jump(guest, guest->trap);
}

/* A trap that spends nothing is charged a cycle, which must not depend on whether the service has
 * just yielded. So whatever ends a trap's work spends one in any case. */
void guest_return(Guest *guest)
{
    guest_spend(guest, 1);
    guest_jump(guest, guest_pop(guest) + guest->cpu->return_offset);
}

void guest_call(Guest *guest, uint16_t routine, uint16_t then)
{
    guest_spend(guest, 1);
    guest_push(guest, then - guest->cpu->return_offset);
    guest_jump(guest, routine);
    guest->news.flow = MACHINE_FLOW_CALL;
}

uint16_t guest_trap_address(Guest *guest)
{
    return guest->trap;
}

/* For the debugger */

void guest_note_statement(Guest *guest, uint16_t line, uint16_t text)
{
    guest_spend(guest, 1);
    guest->news.begins_statement = guest->machine->hooks != NULL;
    guest->news.basic_line = line;
    guest->news.basic_text = text;
}

void guest_complete_step(Guest *guest, MachineStep *step)
{
    MachineStep *news = &guest->news;

    if (news->flow != MACHINE_FLOW_NONE)
        step->flow = news->flow;
    step->begins_statement = news->begins_statement;
    step->basic_line = news->basic_line;
    step->basic_text = news->basic_text;
    news->flow = MACHINE_FLOW_NONE;
    news->begins_statement = false;
}
