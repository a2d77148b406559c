/* The constants B0 to B11111111. */
#ifndef Binary_h
#define Binary_h

#define EPDSIM_BITS0(digits) B##digits = 0b##digits,
#define EPDSIM_BITS1(digits) EPDSIM_BITS0(digits) EPDSIM_BITS0(digits##0) EPDSIM_BITS0(digits##1)
#define EPDSIM_BITS2(digits) EPDSIM_BITS0(digits) EPDSIM_BITS1(digits##0) EPDSIM_BITS1(digits##1)
#define EPDSIM_BITS3(digits) EPDSIM_BITS0(digits) EPDSIM_BITS2(digits##0) EPDSIM_BITS2(digits##1)
#define EPDSIM_BITS4(digits) EPDSIM_BITS0(digits) EPDSIM_BITS3(digits##0) EPDSIM_BITS3(digits##1)
#define EPDSIM_BITS5(digits) EPDSIM_BITS0(digits) EPDSIM_BITS4(digits##0) EPDSIM_BITS4(digits##1)
#define EPDSIM_BITS6(digits) EPDSIM_BITS0(digits) EPDSIM_BITS5(digits##0) EPDSIM_BITS5(digits##1)
#define EPDSIM_BITS7(digits) EPDSIM_BITS0(digits) EPDSIM_BITS6(digits##0) EPDSIM_BITS6(digits##1)

enum { EPDSIM_BITS7(0) EPDSIM_BITS7(1) };

#endif
