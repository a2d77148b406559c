/* Where the ESP cores keep it. */
#include <avr/pgmspace.h>
