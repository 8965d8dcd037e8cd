// Shows what the probe has found.
#pragma once

#include "app/probe.h"

// `width` is the window's, in points.
void readout_draw(const Probe *probe, double width);
