/* System calls that name a file. x86-64 has older forms beside those that end in "at". */
#ifndef FRONTENDS_LINUX_FILES_PATHS_H
#define FRONTENDS_LINUX_FILES_PATHS_H

#include "frontends/linux/process/filter.h"

Handler on_open, on_creat, on_openat, on_openat2;
Handler on_stat, on_lstat, on_fstatat, on_statx;
Handler on_access, on_faccessat, on_readlink, on_readlinkat, on_getxattr;

#endif
