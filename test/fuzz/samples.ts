import { stringify } from 'smol-toml'

export const formulas = [
  '-k*u^3 + 5*cos(2*pi*t/(1 s))',
  'max(L, 20 mm)/sqrt(2) - 1.5e-3 in',
  'L*exp(-abs(atan2(L, 1 m)))*(1 + tanh(3))',
  '(210 GPa)*(L/2)^2',
  '20 degC',
]

export const units = ['N*s/mm', 'W/(m^2*K)', 'kg*m^-3', 'lbf·in²', '°C', '1/min', 'µm^0.5']

export const tables = [
  'time [s],T [degC],"a, b"\n0,20,1\n0.5,21.5,\n1,2.2e1,3\n',
  'Rig 4\r\n\r\nDate;Force\r\n;kN\r\n2024-03-01 10:00:00;1,5\r\n2024-03-01 10:00:01;1.234,5\r\n',
  '# t\tx\n00:00:01.5\t1\n00:00:02\t-2\n',
  'LabVIEW Measurement\t\nSeparator\tTab\nX_Columns\tOne\n***End_of_Header***\t\n\nChannels\t1\nY_Unit_Label\tV\nX0\t0\nDelta_X\t0.1\n***End_of_Header***\t\nX_Value\tU\tComment\n0\t1\n0.1\t2\n',
]

const lines = (text) => `${text.replaceAll('|', '\n')}\n`

export const meshes = [
  lines(
    '$MeshFormat|2.2 0 8|$EndMeshFormat|$PhysicalNames|2|1 1 "base"|2 2 "plate"|$EndPhysicalNames|' +
      '$Nodes|5|1 0 0 0|2 1 0 0|3 1 1 0|4 0 1 0|5 2 0 0|$EndNodes|' +
      '$Elements|3|1 1 2 1 1 1 2|2 3 2 2 1 1 2 3 4|3 2 2 2 1 2 5 3|$EndElements',
  ),
  lines(
    '$MeshFormat|4.1 0 8|$EndMeshFormat|$Entities|0 1 1 0|1 0 0 0 1 0 0 1 1 0|1 0 0 0 1 1 0 1 2 1 1|$EndEntities|' +
      '$Nodes|1 6 1 6|2 1 0 6|1|2|3|4|5|6|0 0 0|1 0 0|0 1 0|0.5 0 0|0.5 0.5 0|0 0.5 0|$EndNodes|' +
      '$Elements|2 2 1 2|1 1 8 1|1 1 2 4|2 1 9 1|2 1 2 3 4 5 6|$EndElements',
  ),
  lines(
    '*Part, name=P|*Node|1, 0, 0|2, 1, 0|3, 1, 1|4, 0, 1|*Element, type=CPS4, elset=all|1, 1, 2, 3, 4|' +
      '*Nset, nset=base, generate|1, 2, 1|*Surface, name=top|all, S3|*End Part|' +
      '*Assembly|*Instance, name=A, part=P|2, 0, 0|0, 0, 0, 0, 0, 1, 30|*End Instance|' +
      '*Elset, elset=both, instance=A|1|*End Assembly',
  ),
]

const section = (name, body) => `0 SECTION 2 ${name} ${body} 0 ENDSEC`
const dxf = (...sections) => `${sections.join(' ')} 0 EOF `.replaceAll(' ', '\n')
const square = '0 LWPOLYLINE 8 part 90 4 70 1 10 0 20 0 10 40 20 0 42 0.3 10 40 20 40 10 0 20 40'

export const drawings = [
  dxf(
    section('HEADER', '9 $INSUNITS 70 4'),
    section('BLOCKS', '0 BLOCK 2 hole 10 0 20 0 0 CIRCLE 10 0 20 0 40 2 0 ENDBLK'),
    section('ENTITIES', `${square} 0 INSERT 2 hole 10 10 20 10 41 1 42 1 50 15 70 2 71 2 44 8 45 8`),
  ),
  dxf(
    section(
      'ENTITIES',
      '0 LINE 10 -10 20 0 11 10 21 0 0 ARC 10 0 20 0 40 10 50 0 51 180 ' +
        '0 ELLIPSE 10 0 20 5 11 3 21 0 40 0.5 41 0 42 6.283185307179586',
    ),
  ),
  dxf(
    section(
      'ENTITIES',
      '0 LINE 10 9 20 0 11 0 21 0 0 SPLINE 70 8 71 3 72 8 73 4 40 0 40 0 40 0 40 0 40 1 40 1 40 1 40 1 ' +
        '10 0 20 0 10 2 20 5 10 7 20 5 10 9 20 0',
    ),
  ),
]

const shaft = { L: 0.25, idl: 0, odl: 0.05, idr: 0, odr: 0.04, material: { rho: 7800, E: 2e11, G_s: 8e10 } }
export const rotor = {
  ross_version: '2.0.0',
  ShaftElement_a: { n: 0, ...shaft, shear_effects: true },
  ShaftElement_b: { n: 1, ...shaft },
  DiskElement_d: { n: 1, m: 10, Id: 0.1, Ip: 0.2 },
  BearingElement_left: { n: 0, kxx: [1e6, 2e6, 3e6], cxx: [50, 40, 30], frequency: [0, 100, 200] },
  BearingElement_right: { n: 2, n_link: 3, kxx: [1e6], kxy: [3e4] },
  BearingElement_ground: { n: 3, kxx: [1e8] },
  PointMass_pedestal: { n: 3, m: 2, mx: 2, my: 2 },
}
export const rotorToml = stringify(rotor)
