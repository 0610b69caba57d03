#include "lib/arcguard.h"
