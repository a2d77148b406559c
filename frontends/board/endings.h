/* What the rest of the board needs from the part that decides when a run is over. */
#ifndef FRONTENDS_BOARD_ENDINGS_H
#define FRONTENDS_BOARD_ENDINGS_H

#include "frontends/board/board.h"

void endings_catch_signals(bool is_catching);

/* The port has given up on the program's wait for BUSY. */
void endings_hang(Board *board);

#endif
