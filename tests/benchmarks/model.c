/* How fast the library takes RAM data and draws frames, on the 800 x 480 panel. */
#include <stdlib.h>

#include "core/chip/plane.h"
#include "frontends/host/system.h"
#include "sim/epdsim.h"

enum { PLANE_SIZE = 48000, PIXELS = 800 * 480, ROUNDS = 200 };

static uint8_t plane[PLANE_SIZE];
static uint32_t pixels[PIXELS];

static void fill_with_noise(uint64_t seed)
{
    for (size_t i = 0; i < PLANE_SIZE; i++)
        plane[i] = (uint8_t)noise_next(&seed);
}

static epdsim_panel *create(const char *name)
{
    epdsim_panel *panel;
    if (epdsim_create(name, &panel) != EPDSIM_OK) {
        fprintf(stderr, "%s\n", epdsim_last_error());
        exit(EXIT_FAILURE);
    }
    return panel;
}

static void measure_ram(const char *name, uint8_t opcode, size_t size, size_t piece)
{
    epdsim_panel *panel = create(name);
    Nanos best = NEVER;
    epdsim_set_pin(panel, EPDSIM_PIN_CS, 0);
    for (int round = 0; round < ROUNDS; round++) {
        Nanos start = host_now();
        epdsim_command(panel, opcode, NULL, 0);
        for (size_t done = 0; done < size; done += piece)
            epdsim_transfer(panel, plane + done, NULL, LESSER(piece, size - done));
        Nanos took = host_now() - start;
        best = LESSER(best, took);
    }
    printf("RAM data, %s, %zu bytes a call: %.0f MB/s\n", name, piece,
           1e3 * (double)size / (double)best);
    epdsim_destroy(panel);
}

/* Every further picture of noise splits the pixels into more cohorts; 24 leave each on its own. */
static void measure_frame(int pictures)
{
    epdsim_panel *panel = create("gdey075t7");
    epdsim_command(panel, 0x00, (const uint8_t[]){0x1F}, 1);
    epdsim_command(panel, 0x04, NULL, 0);
    for (int i = 0; i < pictures; i++) {
        epdsim_wait(panel, EPDSIM_NEVER);
        fill_with_noise(i);
        epdsim_command(panel, 0x13, plane, PLANE_SIZE);
        epdsim_command(panel, 0x12, NULL, 0);
    }
    Nanos best = NEVER;
    for (int round = 0; round < ROUNDS; round++) {
        Nanos start = host_now();
        epdsim_advance(panel, SECOND / 60);
        epdsim_picture(panel, pixels, PIXELS);
        Nanos took = host_now() - start;
        best = LESSER(best, took);
    }
    printf("800 x 480 frame in refresh %d of noise: %.2f ms\n", pictures,
           (double)best / MILLISECOND);
    epdsim_destroy(panel);
}

int main(void)
{
    fill_with_noise(1);
    measure_ram("gdey075t7", 0x13, PLANE_SIZE, 4096);
    measure_ram("gdey075t7", 0x13, PLANE_SIZE, 1);
    measure_ram("gdey029t94", 0x24, (size_t)22 * 296, 4096);
    measure_frame(1);
    measure_frame(24);
    return 0;
}
