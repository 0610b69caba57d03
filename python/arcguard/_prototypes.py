"""The functions of arcguard.h that the module calls: for each, the type of its result and then those of its arguments.

A test compares this table with the header.
"""
from ctypes import CFUNCTYPE, c_bool, c_char_p, c_double, c_int, c_size_t, c_uint64, c_void_p
from typing import Any

Progress = CFUNCTYPE(c_bool, c_void_p, c_size_t, c_size_t, c_size_t)

_P, _TEXT, _SIZE, _ENUM = c_void_p, c_char_p, c_size_t, c_int

PROTOTYPES: dict[str, tuple[Any, ...]] = {
    "version": (_TEXT,),
    "status_name": (_TEXT, _ENUM),
    "context_new": (_P,),
    "context_free": (None, _P),
    "context_set_binary64": (None, _P, c_bool),
    "message": (_TEXT, _P),

    "builder_new": (_ENUM, _P, _P),
    "builder_free": (None, _P),
    "builder_add_doubles": (_ENUM, _P, _P, _ENUM, _P, _SIZE),
    "builder_add_rationals": (_ENUM, _P, _P, _ENUM, _P, _SIZE),
    "builder_start_hole": (_ENUM, _P, _P),
    "builder_finish": (_ENUM, _P, _P, _P),

    "reader_new": (_ENUM, _P, _P, _P, _TEXT, _TEXT),
    "reader_free": (None, _P),
    "reader_set": (_ENUM, _P, _P, _TEXT, _TEXT),
    "reader_next": (_ENUM, _P, _P, _P),
    "reader_record": (c_uint64, _P),
    "reader_part": (c_uint64, _P),
    "reader_record_name": (_TEXT, _P),
    "reader_approximation": (c_bool, _P, _P),
    "reader_warning": (_TEXT, _P, _SIZE),

    "gallery_free": (None, _P),
    "gallery_fault": (_TEXT, _P),
    "gallery_fault_reason": (_TEXT, _P),
    "gallery_fault_edge": (c_bool, _P, _SIZE, _P),
    "gallery_fault_place": (c_bool, _P, _P),
    "gallery_vertex_count": (_SIZE, _P),
    "gallery_hole_count": (_SIZE, _P),
    "gallery_convex_arc_count": (_SIZE, _P),
    "gallery_concave_arc_count": (_SIZE, _P),
    "gallery_is_piecewise_convex": (c_bool, _P),
    "gallery_area": (c_double, _P),
    "gallery_vertex": (c_bool, _P, _SIZE, _P, _P),
    "gallery_monotone": (_ENUM, _P, _P, _P, _P),

    "orient": (_ENUM, _P, _P, _P, _P, _P, _P, _P, _P),
    "hull": (_ENUM, _P, _P, _P, _P, _P, _SIZE),
    "arc_new": (_ENUM, _P, _P, _P, _P, _TEXT, _P, _P),
    "arc_free": (None, _P),
    "room": (_ENUM, _P, _P, _P, _P, _P),
    "on_arc": (_ENUM, _P, _P, _P, _P, _P),
    "meet": (_ENUM, _P, _P, _P, _P),
    "orient_array": (_ENUM, _P, _P, _P, _SIZE),
    "room_array": (_ENUM, _P, _P, _P, _SIZE, _P),

    "triangulate": (_ENUM, _P, _P, _P),
    "graph_free": (None, _P),
    "graph_triangle": (c_bool, _P, _SIZE, _P),
    "graph_weak": (c_bool, _P, _SIZE, _P),
    "graph_chain_count": (_SIZE, _P),
    "graph_chain_length": (_SIZE, _P, _SIZE),
    "graph_chain_vertex": (_SIZE, _P, _SIZE, _SIZE),

    "kind_name": (_TEXT, _ENUM),
    "method_name": (_TEXT, _ENUM),
    "guard": (_ENUM, _P, _P, _P, _ENUM, _ENUM),
    "minimize": (_ENUM, _P, _P, _P, _ENUM, Progress, _P),
    "guards_new": (_ENUM, _P, _P),
    "guards_free": (None, _P),
    "guards_add": (_ENUM, _P, _P, _ENUM, _SIZE, _SIZE),
    "guards_add_point": (_ENUM, _P, _P, _P, _P),
    "guards_add_segment": (_ENUM, _P, _P, _P, _P, _P, _P),
    "guards_count": (_SIZE, _P),
    "guards_get": (_ENUM, _P, _SIZE, _P),
    "guards_method": (_ENUM, _P),
    "guards_bound": (c_bool, _P, _P),
    "guards_lower_bound": (_SIZE, _P),
    "guards_proof": (_TEXT, _P),
    "guards_witness": (c_bool, _P, _SIZE, _P, _P),

    "verify_guards": (_ENUM, _P, _P, _P, _P, c_bool),
    "coverage_free": (None, _P),
    "coverage_fault": (_TEXT, _P),
    "coverage_witness": (c_bool, _P, _P, _P),
    "coverage_bad_guard": (_TEXT, _P, _P),
    "coverage_unseen_area": (c_double, _P),

    "visible": (_ENUM, _P, _P, _P, _P, c_bool),
    "region_free": (None, _P),
    "region_area": (c_double, _P),
    "region_corner": (c_bool, _P, _SIZE, _P, _P),

    "writer_new": (_ENUM, _P, _P, _P, _TEXT, c_double),
    "writer_free": (None, _P),
    "writer_gallery": (_ENUM, _P, _P, _TEXT, _P),

    "picture_new": (_ENUM, _P, _P),
    "picture_free": (None, _P),
    "picture_add_gallery": (_ENUM, _P, _P, _P, _TEXT),
    "picture_add_graph": (_ENUM, _P, _P, _P, _P),
    "picture_add_guards": (_ENUM, _P, _P, _P, _P),
    "picture_add_sight": (_ENUM, _P, _P, _P, _P),
    "picture_write": (_ENUM, _P, _P, _P),
}
