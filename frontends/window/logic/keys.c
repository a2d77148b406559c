#include "frontends/window/logic/keys.h"

#include <string.h>

const Binding bindings[] = {
    {VERB_PLAY, {" "}, "Space", "play or pause", "play"},
    {VERB_FRAME, {"Left", "Right"}, "← →", "one frame back or on", "frame"},
    {VERB_COMMAND, {"Up", "Down"}, "↑ ↓", "previous or next command", "command"},
    {VERB_REFRESH, {"p", "n"}, "p n", "previous or next refresh", "refresh"},
    {VERB_FINDING, {"F", "f"}, "F f", "previous or next finding", "finding"},
    {VERB_JUMP, {"Home", "End"}, "Home End", "start; end, or back to live", NULL},
    {VERB_SPEED, {"[", "]"}, "[ ]", "slower or faster", "speed"},
    {VERB_FOLD, {"i"}, "i", "fold idle stretches, or not", NULL},
    {VERB_LENS, {"T", "t"}, "T t", "zoom the timeline out or in", NULL},
    {VERB_LENS_ALL, {"a"}, "a", "all of the timeline", NULL},
    {VERB_ZOOM, {"-", "+"}, "- +", "zoom the panel out or in", "zoom"},
    {VERB_FIT, {"0"}, "0", "fit the panel", NULL},
    {VERB_TURN, {"R", "r"}, "R r", "rotate left or right", "rotate"},
    {VERB_NEXT_LAYER, {"v"}, "v", "view the glass or a RAM plane", NULL},
    {VERB_TAB, {"1", "2", "3", "4"}, "1 2 3 4", "commands, findings, RAM, registers", NULL},
    {VERB_NEXT_TAB, {"Tab"}, "Tab", "next of those", NULL},
    {VERB_SIDEBAR, {"b"}, "b", "hide or show the sidebar", NULL},
    {VERB_SAVE, {"s"}, "s", "save the glass as a PNG file", "save"},
    {VERB_HELP, {"?"}, "?", "this help", "all keys"},
    {VERB_QUIT, {"q"}, "q", "quit", NULL},

    {.verb = VERB_REFRESH, .keys = {"PageUp", "PageDown"}},
    {.verb = VERB_ZOOM, .keys = {"="}},
    {.verb = VERB_HELP, .keys = {"h", "F1"}},
    {.verb = VERB_DISMISS, .keys = {"Escape"}},
};

const size_t binding_count = COUNT_OF(bindings);

Action key_action(const char *key)
{
    for (const Binding *binding = bindings; binding < bindings + binding_count; binding++) {
        const char *const *keys = binding->keys;
        for (int i = 0; i < (int)COUNT_OF(binding->keys) && keys[i]; i++)
            if (strcmp(key, keys[i]) == 0)
                return (Action){binding->verb, keys[2] ? i : keys[1] && i == 0 ? -1 : 1};
    }
    return (Action){VERB_NONE, 0};
}

const Binding *binding_of(Verb verb)
{
    for (size_t i = 0; i < binding_count; i++)
        if (bindings[i].verb == verb && bindings[i].label)
            return &bindings[i];
    return NULL;
}
