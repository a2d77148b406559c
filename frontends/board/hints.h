/* What a program does with the pins, and what that says about the wiring it was written for. */
#ifndef FRONTENDS_BOARD_HINTS_H
#define FRONTENDS_BOARD_HINTS_H

#include "frontends/board/wiring.h"

typedef enum { DRIVE_FLOAT, DRIVE_PULL_UP, DRIVE_LOW, DRIVE_HIGH } PinDrive;

typedef struct {
    uint8_t drives[BOARD_PINS];  /* PinDrive, now */
    uint8_t history[BOARD_PINS]; /* bits that are private to hints.c */
    uint8_t outputs[BOARD_PINS]; /* the pins that have been driven */
    size_t output_count;
    bool has_sent, has_sent_elsewhere; /* by hardware SPI; with the panel not selected */
} PinHabits;

void habits_note_drive(PinHabits *habits, int pin, PinDrive drive);
void habits_note_read(PinHabits *habits, int pin);
void habits_note_byte(PinHabits *habits, bool is_for_panel);

typedef enum { REACHED_NOTHING, REACHED_CHIP, REACHED_GLASS } Reach;

/* Adds a sentence about `program` if it seems to be written for other wiring. */
void habits_hint(const PinHabits *habits, const Wiring *wiring, const char *program, Reach reach,
                 Phrase *hint);

#endif
