// What every solver does alike with a query for a minibrot.
#pragma once

#include "solve/solver.h"

// With the whole view for a radius of 0.
MinibrotQuery query_with_radius(const Location *view, MinibrotQuery query);
// The size of the largest minibrot that will do. The whole set has the size 1.
Wide query_largest_size(const Location *view, MinibrotQuery query);
// The side of the frame that shows a minibrot of that size and power, or the stop on the way to it.
Wide query_side(const Location *view, MinibrotQuery query, Wide size, double power);

// A nucleus must be right to so many bits below the thinnest way across its frame.
enum { NUCLEUS_BITS = 60 };

// Takes the nucleus's digits for the centre.
void view_frame_nucleus(Location *view, Point *nucleus, Wide side, Wide thinnest);
