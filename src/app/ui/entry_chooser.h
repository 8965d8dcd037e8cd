// The entries of a file, as thumbnails to choose from.
#pragma once

#include "app/navigator.h"
#include "app/work/thumbnails.h"

void entry_chooser(Navigator *navigator, Thumbnails *thumbnails);
