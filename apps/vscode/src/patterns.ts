// Files are chosen by name, since other extensions decide their language ids.
export const DEFINITIONS = '**/varve.config.{ts,mts,js,mjs,cjs}'

const EXTENSIONS = [
  'json,jsonc,json5,yaml,yml,toml,hcl,tfvars,nomad,env',
  'ini,cfg,conf,cnf,npmrc,editorconfig,properties,props,prop',
  'gitconfig,gitmodules,service,socket,timer,mount,automount,swap,target,path,slice,scope,device,network,netdev,link',
  'example,sample,template,dist,default',
]

/** The files that the server is shown. It leaves alone those that no definition reads. */
export const FILES = [
  DEFINITIONS,
  `**/*.{${EXTENSIONS.join(',')}}`,
  '**/.env*',
  '**/*.env.*',
  '**/{gitconfig,.gitconfig.local}',
]
