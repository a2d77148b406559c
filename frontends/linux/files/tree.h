/* The files that a Raspberry Pi has and a PC has not. They are laid over the host's own. */
#ifndef FRONTENDS_LINUX_FILES_TREE_H
#define FRONTENDS_LINUX_FILES_TREE_H

#include <limits.h>
#include <sys/stat.h>

#include "core/base/list.h"

typedef struct FileType FileType;

typedef struct {
    char path[64];
    const char *text;     /* a plain file's content, or a link's target */
    size_t size;          /* of the text, if it holds a NUL */
    const FileType *type; /* of a device or attribute, whose calls we serve */
    mode_t mode;
    int major, unit;   /* a device's numbers; `unit` is also an attribute's line */
    bool follows_host; /* the text comes after that of the host's file */
    bool is_unlisted;
} Node;

typedef LIST(Node) Tree;

/* False if out of memory. */
bool tree_create(Tree *tree);
/* With everything below it. */
void tree_remove(Tree *tree, const char *path);

/* Its name if the node lies directly in `folder`, else NULL. */
const char *node_name_in(const Node *node, const char *folder);
size_t node_size(const Node *node);
struct stat node_status(const Node *node);

typedef struct {
    enum {
        FOUND_HOST,      /* no business of ours */
        FOUND_NODE,      /* `node` */
        FOUND_NOTHING,   /* it would be ours, but there is no such file */
        FOUND_REGISTERS, /* the host's memory or GPIO registers */
    } kind;
    const Node *node;
    bool leads_out; /* a host's file, but by a way that the kernel does not know */
    char path[PATH_MAX];
} Found;

/* Follows `path` from the absolute `folder` as the kernel would for thread `tid`. */
void tree_resolve(const Tree *tree, pid_t tid, const char *folder, const char *path,
                  bool follow_last, Found *found);

#endif
