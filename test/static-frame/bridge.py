"""Reads cases from standard input, runs them with StaticFrame, and writes their outcomes. wire.ts is the other end."""
import ast
import datetime
import json
import math
import sys
import textwrap
import warnings

import numpy as np
import static_frame as sf


def array_of(values, dtype):
    has_nulls = any(value is None for value in values)
    if dtype == 'date':
        return np.array(values, dtype='datetime64[D]')
    if dtype == 'timestamp':
        return np.array(values, dtype='datetime64[ms]')
    if dtype == 'float64' or (dtype == 'int64' and has_nulls):
        return np.array([np.nan if value is None else value for value in values], dtype=float)
    return np.array(values, dtype=object if has_nulls else {'int64': int, 'bool': bool, 'string': str}.get(dtype, object))


def index_of(labels, dtypes):
    kinds = [{'date': sf.IndexDate, 'timestamp': sf.IndexMillisecond}.get(dtype, sf.Index) for dtype in dtypes]
    if len(dtypes) > 1:
        return sf.IndexHierarchy.from_labels(map(tuple, labels), index_constructors=kinds, depth_reference=len(dtypes))
    return kinds[0](array_of(labels, dtypes[0]))


def frame_of(columns, index, columnIndex, name):
    arrays = [array_of(**column) for column in columns]
    if not arrays:
        return sf.Frame(index=index, name=name)
    return sf.Frame(sf.TypeBlocks.from_blocks(arrays), index=index, columns=columnIndex, name=name)


MAKERS = {
    'index': index_of,
    'series': lambda values, dtype, index, name: sf.Series(array_of(values, dtype), index=index, name=name),
    'frame': frame_of,
    'moment': lambda iso: np.datetime64(iso),
    'float': lambda text: float(text),
}


def decode(fields):
    return MAKERS[fields.pop('$')](**fields) if '$' in fields else fields


def encode(value):
    if isinstance(value, sf.Series):
        return encode({'index': value.index, 'values': value.values})
    if isinstance(value, sf.Frame):
        columns = [list(column) for column in value.iter_array(axis=0)] if value.shape[1] else []
        rows = [[column[row] for column in columns] for row in range(len(value.index))]
        return encode({'index': value.index, 'columns': value.columns, 'rows': rows})
    if isinstance(value, (np.datetime64, datetime.date)):
        moment = np.datetime64(value, 'ms')
        return None if np.isnat(moment) else f'{moment}Z'
    if isinstance(value, np.generic):
        return encode(value.item())
    if isinstance(value, float) and not math.isfinite(value):
        return None if math.isnan(value) else json.dumps(value)
    if value is None or isinstance(value, (bool, int, float, str)):
        return value
    if isinstance(value, dict):
        return {key: encode(item) for key, item in value.items()}
    return [encode(item) for item in value]


def outcome_of(code, given):
    *statements, last = ast.parse(textwrap.dedent(code)).body
    scope = {'sf': sf, 'np': np, **given}
    try:
        exec(compile(ast.Module(statements, []), '<case>', 'exec'), scope)
        return {'result': encode(eval(compile(ast.Expression(last.value), '<case>', 'eval'), scope))}
    except Exception as error:
        return {'error': repr(error)}


warnings.simplefilter('ignore')
json.dump([outcome_of(**case) for case in json.load(sys.stdin, object_hook=decode)], sys.stdout)
