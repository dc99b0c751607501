"""The tabs below the timeline: one module a tool."""
