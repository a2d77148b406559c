/* The sections of the HTML report. */
#ifndef FRONTENDS_REPORT_HTML_PAGE_H
#define FRONTENDS_REPORT_HTML_PAGE_H

#include "frontends/report/escape.h"
#include "frontends/report/forms/wording.h"

/* Rows of the listing; after them, only the parts that findings point into. */
enum { MOST_LISTED = 20000 };

typedef struct {
    const Report *report;
    const Timeline *timeline;
    FILE *out;
    size_t cards; /* so many refreshes from the first on have one, and so has the last */
} Page;

static inline bool page_has_card(const Page *page, size_t refresh)
{
    return refresh < page->cards || refresh + 1 == page->timeline->refreshes.count;
}

/* The number of the command at that place or last before it; 0 if the listing is empty. */
uint32_t page_command_at(const Page *page, Place place);

bool page_findings(const Page *page, Error *error);
bool page_cards(Page *page, Error *error);
void page_overview(const Page *page); /* after the cards */
void page_pin_timing(const Page *page);
void page_listing(const Page *page); /* after the cards */

/* The value of a `src` attribute. */
bool print_picture_url(const Picture *picture, FILE *out, Error *error);
void print_base64(const uint8_t *bytes, size_t size, FILE *out);

#endif
